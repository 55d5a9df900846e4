import { z } from 'zod';
import type { SyncState } from '../publish/compare';
import type { Pulled } from '../publish/pull';
import { recoveries, type Progress, type Run, type RunResult } from '../publish/run';
import type { Plan } from '../publish/step';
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
  /** Of any connection, newest first. */
  history: call(z.object({ name: z.string() })).returns<Run[]>(),
};

export interface PublishEvents {
  /** The status and the history may have changed. */
  'publish.changed': null;
  'publish.progress': Progress;
}
