import { keyOf, latestOf, nameOf, type Item } from '../broker/broker-state';
import { dialectOf, type BrokerInfo } from '../dialects';
import type { StepRemarks } from '../dialects/dialect';
import type { Problem } from '../problem';
import { actionOf, type Action, type Change } from './change';
import type { PinMapping } from './versions';

/** A plan as people and scripts see it. All of it is part of `sluice plan --json`, so the fields are stable. */

export interface Conflict {
  reason: string;
  /** What publishing it anyway would do. */
  action: Action;
  /** Only where the workspace is in git. */
  cause?: 'hotfix' | 'revert' | 'shallow';
  /** For a revert: the commit that it would take back. */
  commit?: string;
  /** The draft has nothing new, so it does not hold up the other steps. */
  leftAlone?: true;
}

export interface Step extends Item {
  action: Action | 'conflict';
  conflict?: Conflict;
  /** The draft's file or folder. Left out where there is no draft. */
  file?: string;
  /** The broker's content now and afterwards, as text. */
  before: string;
  after: string;
  /** The numbers that the broker is expected to give to new versions. */
  versions: number[];
  pins: PinMapping[];
  notes: string[];
  warnings: string[];
  /** For a breaking change: a payload that passes now, and that the new version refuses. */
  counterexample?: string;
  /** Why this step cannot be published. */
  obstacle?: string;
  fix?: StepRemarks['fix'];
  /** The steps that must go with it, each as `kind/id`. */
  needs: string[];
}

export interface Plan {
  broker: { name: string; address: string; product: string };
  /** Whose values are in the policies. */
  environment?: string;
  /** Set if the broker was not asked: when it was last seen, if ever. */
  offline?: { seenAt: string | null };
  steps: Step[];
  warnings: string[];
  /** The check errors. While there are any, nothing is published. */
  problems: Problem[];
}

export const describeAction = (action: Step['action']): string => action.replace('-', ' ');

/** A word or two for a conflict, where git tells more than that it is one. */
export const labelOfConflict = ({ cause, leftAlone }: Conflict): string =>
  leftAlone ? 'left alone' : cause === 'shallow' ? 'shallow clone' : (cause ?? 'conflict');

/** `new version of schema "gps"`. */
export function describeStep(step: Pick<Step, 'kind' | 'id' | 'action' | 'conflict'>): string {
  const { action, conflict } = step;
  if (conflict?.leftAlone) return `${nameOf(step)} is left alone`;
  const cause = conflict?.cause ? ` (${labelOfConflict(conflict)})` : '';
  return `${describeAction(action)}${{ 'new-version': ' of', conflict: ' in' }[action as string] ?? ''} ${nameOf(step)}${cause}`;
}

export const describePin = ({ workspace, broker, ...item }: PinMapping): string =>
  `Version ${workspace} of the ${nameOf(item)} is version ${broker} on the broker.`;

export const deletes = (step: Step): boolean => (step.conflict?.action ?? step.action) === 'delete';

/** How the warning of a breaking change begins. Only some formats also give a counterexample. */
export const breakingNotice = 'This is a breaking change.';

export const isBreaking = ({ warnings }: Step): boolean =>
  warnings.some((warning) => warning.startsWith(breakingNotice));

export const stepKeys = (steps: readonly Step[]): string[] => steps.map(keyOf);

export function stepOf(info: BrokerInfo, change: Change): Step {
  const { kind, id, target } = change;
  const { textOf, remarksOn, replaceWarning, updateWarning } = dialectOf(info);
  const [from, to] = [latestOf(change.before), latestOf(target)];
  const { notes = [], warnings = [], obstacle, fix } = remarksOn?.(to, info) ?? {};
  const action = actionOf(info, change);
  const actionWarning =
    action === 'new-version' && target.length > 1
      ? 'An older version goes up first, since a policy pins it. For a moment, it is the latest.'
      : action === 'update'
        ? updateWarning
        : action === 'replace' && from && to && replaceWarning?.(kind, from, to);
  return {
    action,
    kind,
    id,
    before: from ? textOf(kind, from) : '',
    after: to ? textOf(kind, to) : '',
    versions: target.flatMap(({ version }) => version ?? []),
    pins: [],
    notes,
    warnings: actionWarning ? [actionWarning, ...warnings] : warnings,
    obstacle,
    fix,
    needs: [],
  };
}
