import type { Item } from '../broker/holdings';
import type { Problem } from '../problem';
import type { Action } from './change';

/** One publish or rollback, as the history and `--json` give it. */

export const runStatuses = ['unfinished', 'done', 'undone', 'dismissed', 'rolled-back'] as const;

export interface Run {
  /** Counts up for each broker. */
  number: number;
  type: 'publish' | 'rollback';
  /** For a rollback: the publish that it takes back. */
  undoes?: number;
  startedAt: string;
  user: string;
  /** `undone`: a step failed, and all before it was taken back. `unfinished`: the broker is in between. */
  status: (typeof runStatuses)[number];
  steps: (Item & { action: Action })[];
  failure?: string;
  /** Each way in which the broker is not as it was, after an undo or a rollback. */
  remains: string[];
}

export interface RunResult extends Run {
  /** The broker's objections, at the fields that they concern. */
  problems: Problem[];
}

export interface Progress {
  phase: 'publish' | 'undo';
  done: number;
  total: number;
  /** What is being done now. */
  label: string;
}

export const recoveries = ['finish', 'undo', 'dismiss'] as const;
export type Recovery = (typeof recoveries)[number];

export const statusWords: Record<Run['status'], string> = {
  unfinished: 'unfinished',
  done: 'done',
  undone: 'undone',
  dismissed: 'left unfinished',
  'rolled-back': 'rolled back',
};
