import { z } from 'zod';
import { picks } from '../merge/difference';
import type { SyncState } from '../publish/compare';
import type { ContentRow } from '../publish/contents';
import type { Pulled } from '../publish/pull';
import type { PulledFile, PullRow } from '../publish/pull-preview';
import { recoveries, type Progress, type Run, type RunResult } from '../publish/run';
import type { Sides } from '../publish/sides';
import type { Plan } from '../publish/step';
import type { FileChange } from '../workspace/files';
import { call } from './call';

export interface PublishStatus {
  /** By draft key. Empty while no broker is chosen. */
  states: Record<string, SyncState>;
  /** How many drafts are new, changed or deleted. */
  unpublished: number;
  /** The runs that were cut short, on any broker. */
  unfinished: Run[];
  /** How a run ended that was under way when the app last quit. */
  quitNotice?: string;
}

export interface ShownPlan extends Plan {
  /** Names it to `apply`, so that what is published is what was read. */
  planId: number;
  /** For a rollback: the number of the publish that it takes back. */
  undoes?: number;
}

/** What the host read at one moment. `viewId` names it to later calls, so that they answer for that same moment. */
export interface Listing<Row> {
  viewId: number;
  rows: Row[];
  warning?: string;
}

export interface Resolution {
  /** For the window to make, so that they can be undone. */
  changes: FileChange[];
  /** Each of those files as it was when the changes were worked out. */
  before: FileChange[];
  resolutionId: number;
}

const keys = z.array(z.string());

/** All of it is about the open workspace and the chosen broker. */
export const publishCalls = {
  /** Goes by what was last seen of the broker, and sends it nothing. */
  status: call(z.void()).returns<PublishStatus>(),
  /** Lists the broker again. */
  look: call(z.void()).returns(),
  plan: call(z.object({ type: z.enum(['publish', 'rollback']) })).returns<ShownPlan>(),
  apply: call(z.object({ planId: z.number(), chosen: keys })).returns<RunResult>(),
  recover: call(z.object({ how: z.enum(recoveries), address: z.string() })).returns<RunResult>(),
  /** Makes the drafts follow the rollback with this number, or else the last one. */
  restoreDrafts: call(z.object({ number: z.number().optional() })).returns<Pulled[]>(),
  dismissQuitNotice: call(z.void()).returns(),
  pull: call(z.object({ only: keys.optional(), overwrite: z.boolean().optional() })).returns<Pulled[]>(),
  /** All that the broker holds, beside the drafts. A glance is left out of the audit log. */
  contents: call(z.object({ isGlance: z.boolean() })).returns<Listing<ContentRow>>(),
  sides: call(z.object({ viewId: z.number(), key: z.string() })).returns<Sides>(),
  /** What a pull could take. Edits that the broker has no news for are listed only if they are among `asked`. */
  previewPull: call(z.object({ asked: keys })).returns<Listing<PullRow>>(),
  /** What pulling `only` would write for one item. */
  pulledFiles: call(z.object({ viewId: z.number(), only: keys, key: z.string() })).returns<PulledFile[]>(),
  /** Takes `only`, over any edits. It refuses if that would write something other than the preview showed. */
  pullPreviewed: call(z.object({ viewId: z.number(), only: keys })).returns<Pulled[]>(),
  /** The three sides of one item, as the broker has it now. */
  conflict: call(z.object({ key: z.string() })).returns<Sides>(),
  /** Notes that the broker's side has been seen. It refuses if the sides no longer have this stamp. */
  resolve: call(
    z.object({ key: z.string(), stamp: z.string(), picks: z.array(z.tuple([z.string(), z.enum(picks)])) }),
  ).returns<Resolution>(),
  /** Takes that note back after an undo, or makes it again after a redo. */
  replayResolution: call(z.object({ resolutionId: z.number(), isUndone: z.boolean() })).returns(),
  /** Of any connection, newest first. */
  history: call(z.object({ name: z.string() })).returns<Run[]>(),
};

export interface PublishEvents {
  /** The status and the history may have changed. */
  'publish.changed': null;
  'publish.progress': Progress;
}
