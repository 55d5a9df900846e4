import { z } from 'zod';
import type { MetricTable } from '../sparkplug/metric-table';
import type { SessionReport } from '../sparkplug/report';
import { call } from './call';
import { captureSource } from './system';
import { topicText } from './traffic';

export interface SessionProgress {
  headline: string;
  /** It has only as many nodes and devices as the window lists. */
  report: SessionReport;
  /** How much of a capture has been read, from 0 to 1, until its end. */
  share?: number;
}

export const sparkplugCalls = {
  /** Of the traffic since it was last cleared. */
  live: call(z.void()).returns<SessionProgress>(),
  /** It takes the place of the last capture. */
  startCapture: call(captureSource).returns(),
  /** Answers after a moment, or at the end. */
  captureProgress: call(z.void()).returns<SessionProgress>(),
  closeCapture: call(z.void()).returns(),
  /** Reads a message by the newest birth for its topic, in the checked capture or else in the traffic. */
  metrics: call(z.object({ topic: topicText, payloadBase64: z.string() })).returns<MetricTable | null>(),
};
