import { z } from 'zod';
import type { Item } from '../broker/broker-state';
import type { Problem } from '../problem';
import { countOf } from '../text/wording';
import type { Action } from './change';

/** One publish or rollback, as the history and `--json` give it. */

export const runShape = z.object({
  /** Counts up for each broker. */
  number: z.number(),
  type: z.enum(['publish', 'rollback']),
  /** For a rollback: the publish that it takes back. */
  undoes: z.number().optional(),
  address: z.string(),
  startedAt: z.string(),
  user: z.string(),
  /** `undone`: a step failed, and all before it was taken back. `unfinished`: the broker is in between. */
  status: z.enum(['unfinished', 'done', 'undone', 'dismissed', 'rolled-back']),
  failure: z.string().optional(),
  /** Each way in which the broker is not as it was, after an undo or a rollback. */
  remains: z.array(z.string()),
  /** The items, as `kind/id`, that someone else wrote at the same moment. One of the two edits is not in effect. */
  contested: z.array(z.string()).optional(),
});
export type Run = z.infer<typeof runShape> & { steps: (Item & { action: Action })[] };

export interface RunResult extends Run {
  /** The broker's objections, at the fields that they concern. */
  problems: Problem[];
  /** The history could not be written, and still lists the run as unfinished. */
  isUnrecorded?: true;
  /** The broker has lost all that it held, so the run can only be dismissed. */
  wasReset?: true;
}

export interface Progress {
  phase: 'publish' | 'undo';
  done: number;
  total: number;
  /** What is being done now. */
  label: string;
}

export type OnProgress = (progress: Progress) => void;

export const recoveries = ['finish', 'undo', 'dismiss'] as const;
export type Recovery = (typeof recoveries)[number];

/** How a run ended, in a sentence. */
export function describeRun({ type, status, steps, undoes, remains, contested }: Run): string {
  const changes = countOf(steps.length, 'change');
  if (status === 'unfinished') return `The ${type} is unfinished, and the broker is only partly changed.`;
  if (status === 'dismissed') return `The ${type} was left unfinished.`;
  if (contested)
    return `The ${type} sent ${changes}, but someone else changed ${countOf(contested.length, 'item')} at the same moment.`;
  if (status !== 'undone')
    return type === 'publish' ? `Published ${changes}.` : `Rolled back publish ${undoes}, with ${changes}.`;
  return `The ${type} was undone${remains.length > 0 ? ', except for what follows' : ': the broker is as it was'}.`;
}

export const describeStatus = ({ status }: Pick<Run, 'status'>): string =>
  status === 'dismissed' ? 'left unfinished' : status.replace('-', ' ');

/** Nothing that a fresh clone has tells a rollback from a change that is not yet published. */
export const draftsStillHoldIt =
  'The drafts still hold the change, and so does git if it was committed: the next publish, from here or from CI, will send it again.';
