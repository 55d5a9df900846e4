import { z } from 'zod';
import type { MqttState } from '../broker/mqtt-state';
import type { Inferred } from '../capture/samples';
import type { Timeline } from '../replay/timeline';
import type { ShadowReport } from '../shadow/report';
import type { MetricTable } from '../sparkplug/metric-table';
import type { Received } from '../traffic/message';
import type { Reading } from '../traffic/search';
import type { TopicRow } from '../traffic/topic-tree';
import { call } from './call';
import { captureSource } from './system';

export interface Recorded {
  /** How many messages were written, and how many came faster than the disk took them or were too large. */
  written: number;
  skipped: number;
}

export interface TrafficState {
  /** Counts up whenever the buffer is cleared. */
  round: number;
  /** Counts up whenever more has been buffered. */
  revision: number;
  /** While subscribed. */
  watching?: MqttState & { broker: string; filters: string[] };
  received: number;
  perSecond: number;
  /** Of those received: too large to keep, or come faster than they could be taken in. */
  skipped: number;
  recording?: Recorded & { path: string };
}

export const noTraffic: TrafficState = { round: 0, revision: 0, received: 0, perSecond: 0, skipped: 0 };

export interface BufferedMessage extends Received {
  /** From 1, in the order of arrival. */
  number: number;
}

export interface MessageRow extends Pick<BufferedMessage, 'number' | 'time' | 'topic' | 'retain'> {
  preview: string;
  /** The first way in which it violates its schema. */
  violation?: string;
  traceId?: string;
}

/** The part of a long list that is in view. */
export interface Page<Row> {
  total: number;
  first: number;
  rows: Row[];
}

export interface MessagePage extends Page<MessageRow> {
  /** The number of the last message that was looked at, found or not. */
  newest: number;
  /** False while the search goes on. Asking again takes it further. */
  isComplete: boolean;
}

export type TopicPage = Page<TopicRow> & {
  isFull: boolean;
  /** How many topics no policy covers. */
  uncovered: number;
};

export interface MessageDetail {
  message: Received;
  reading?: Reading;
  /** For a Sparkplug message. */
  metrics?: MetricTable;
}

export interface ShadowProgress {
  /** Until the end, it has only the worst offenders. */
  report: ShadowReport;
  offenderCount: number;
  timeline: Timeline;
  /** How much of a capture has been read, from 0 to 1. */
  share?: number;
  done: boolean;
}

export interface Capture {
  name: string;
  path: string;
  size: number;
}

export const topicText = z.string().max(65_535);
export const qosLevel = z.literal([0, 1, 2]);

const range = { first: z.int().min(0), count: z.int().min(0).max(500) };

const messageQuery = z.object({
  ...range,
  search: z.string().max(1000),
  /** Only this topic, and those below it. */
  topic: topicText.optional(),
  /** Holds the list as it was after this message. */
  pausedAt: z.int().min(0).optional(),
});
export type MessageQuery = z.infer<typeof messageQuery>;

const topicQuery = z.object({ ...range, toggled: z.array(topicText).max(10_000) });
export type TopicQuery = z.infer<typeof topicQuery>;

/** One shadow run of each kind can be under way. */
const shadowKind = z.enum(['live', 'capture']);
export type ShadowKind = z.infer<typeof shadowKind>;

/** All of it is about the chosen broker. Choosing another, or another workspace, ends it. */
export const trafficCalls = {
  state: call(z.void()).returns<TrafficState>(),
  subscribe: call(z.object({ filters: z.array(topicText).min(1).max(100), qos: qosLevel })).returns(),
  /** Also ends a recording. */
  stop: call(z.void()).returns(),
  clear: call(z.void()).returns(),
  startRecording: call(z.void()).returns(),
  stopRecording: call(z.void()).returns(),
  /** Those in the workspace, newest first. */
  captures: call(z.void()).returns<Capture[]>(),
  /** Newest first. */
  messages: call(messageQuery).returns<MessagePage>(),
  message: call(z.object({ number: z.int() })).returns<MessageDetail>(),
  topics: call(topicQuery).returns<TopicPage>(),
  inferSchema: call(z.object({ filter: topicText })).returns<Inferred>(),
  /**
   * Without a path it runs on the live traffic, and goes on as it is if neither side has changed. `steps` are the
   * keys of those that would be published. `relist` asks the broker again what it holds.
   */
  startShadow: call(
    z.object({
      capture: captureSource.optional(),
      steps: z.array(z.string()).optional(),
      relist: z.boolean(),
    }),
  ).returns(),
  /** Answers after a moment, or at the end. With `isWhole`, it answers at once and lists every offender. */
  shadowProgress: call(
    z.object({ kind: shadowKind, isWhole: z.boolean().optional() }),
  ).returns<ShadowProgress>(),
  stopShadow: call(z.object({ kind: shadowKind })).returns(),
};

export interface TrafficEvents {
  /** A few times a second at most. */
  'traffic.changed': TrafficState;
  'traffic.recorded': Recorded & { path: string };
}
