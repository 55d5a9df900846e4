import { z } from 'zod';
import type { DiscoveredDrafts } from '../discovery/drafts';
import type { Findings, Group } from '../discovery/findings';
import { isObject, type JsonObject } from '../json/value';
import { call } from './call';
import { captureSource } from './system';
import { topicText } from './traffic';

/** The findings so far, in brief. */
export interface DiscoveryPreview {
  devices: number;
  kinds: number;
  offenders: number;
  /** The largest few. */
  groups: (Pick<Group, 'filter' | 'topics' | 'messages' | 'format'> & { offenders: number })[];
}

export interface DiscoveryProgress {
  total: number;
  /** Left out where there are too many topics to work it out on the way. */
  preview?: DiscoveryPreview;
  /** How much of a capture has been read, from 0 to 1. */
  share?: number;
  perSecond?: number;
  /** Why no message can come from the broker now. */
  trouble?: string;
  /** No more will come. */
  done: boolean;
}

const source = z.union([
  z.object({ capture: captureSource }),
  z.object({ broker: z.string(), filters: z.array(topicText).min(1).max(100) }),
]);
export type DiscoverySource = z.infer<typeof source>;

const choices = z.object({
  filters: z.array(topicText).optional(),
  normal: z.array(z.object({ topic: topicText, clientId: z.string().optional() })),
});

const wanted = z.object({ filter: topicText, id: z.string(), schema: z.custom<JsonObject>(isObject) });

/** One discovery is under way at a time. What it has seen stays in its worker until it is discarded. */
export const discoveryCalls = {
  start: call(source).returns(),
  /** Answers after a moment. Listening ends when no window asks any more. */
  progress: call(z.void()).returns<DiscoveryProgress>(),
  /** Keeps what has come. */
  stop: call(z.void()).returns(),
  findings: call(choices).returns<Findings>(),
  /** For these groups of the last findings. Nothing is written: the window applies the changes as one edit. */
  drafts: call(z.object({ groups: z.array(wanted) })).returns<DiscoveredDrafts>(),
  discard: call(z.void()).returns(),
};
