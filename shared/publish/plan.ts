import { isPolicyKind, itemOf, keyOf, latestOf, nameOf } from '../broker/broker-state';
import { isPin } from '../broker/policy-body';
import { dialectOf } from '../dialects';
import { countOf } from '../text/wording';
import { actionOf, inDependencyOrder, type Change } from './change';
import type { Comparison, SyncInput, SyncStatus } from './compare';
import { conflictOf, earlierWarning } from './conflict';
import { stepOf, type Plan, type Step } from './step';
import { storedDifferently } from './stored-differently';
import { stillUsedBy, usersOn } from './users';
import type { PinMapping } from './versions';

/** From the comparison to the steps that would make the broker hold the drafts. */

type Steps = Pick<Plan, 'steps' | 'warnings'> & { changes: Change[] };

function missingPart({ draft, pins }: Comparison, { drafts }: SyncInput): string | undefined {
  for (const use of draft?.uses ?? []) {
    const unpublishable = drafts.unpublishable.get(keyOf(use));
    if (unpublishable)
      return `It uses the ${nameOf(use)}, which cannot be published. ${unpublishable.reason}`;
    const isMapped = pins.some((pin) => keyOf(pin) === keyOf(use) && pin.workspace === Number(use.version));
    if (isPin(use) && !isMapped)
      return `It pins version ${use.version} of the ${nameOf(use)}, which is missing or broken.`;
  }
  return undefined;
}

/** A schema or script that is left alone serves as the broker has it, unless a pinned version is missing there. */
function isNeeded(used: Comparison | undefined, { pins }: Comparison): boolean {
  if (!used?.draft) return false;
  const { origin, remote, key } = used;
  const isMissing = (pin: PinMapping): boolean =>
    keyOf(pin) === key && !remote.some(({ version }) => version === pin.broker);
  return !origin?.isLeftAlone || remote.length === 0 || pins.some(isMissing);
}

function unpublishableWarnings({ drafts }: SyncInput): string[] {
  const byReason = new Map<string, { first: string; more: number }>();
  for (const [key, { reason }] of drafts.unpublishable) {
    const { first = key, more = -1 } = byReason.get(reason) ?? {};
    byReason.set(reason, { first, more: more + 1 });
  }
  return [...byReason].map(([reason, { first, more }]) => {
    const others = more > 0 ? ` and ${countOf(more, 'more draft')} are` : ' is';
    return `The ${nameOf(itemOf(first))}${others} left out. ${reason}`;
  });
}

/** What no step mends: sending a draft again would end the same way. */
function brokerWarnings({ info, comparisons, brokerState, synced }: SyncStatus): string[] {
  const { readFault } = dialectOf(info);
  const altered = comparisons.flatMap((each) =>
    each.state === 'in-sync' && synced.get(each.key)?.sent
      ? (storedDifferently(info, each, each.desired, latestOf(each.remote)) ?? [])
      : [],
  );
  const unreadable = [...(readFault ? brokerState : [])].flatMap(([key, entries]) => {
    const fault = readFault?.(latestOf(entries) ?? {});
    return fault ? `Sluice cannot read the broker's ${nameOf(itemOf(key))}. ${fault}` : [];
  });
  return [...altered, ...unreadable];
}

export function planSteps(input: SyncStatus): Steps {
  const { info, comparisons } = input;
  const due = new Map(comparisons.filter(({ state }) => state !== 'in-sync').map((each) => [each.key, each]));
  const users = usersOn(
    input.brokerState,
    [...due.values()].filter(({ draft, kind }) => !draft && !isPolicyKind(kind)),
  );
  const collisionsOf = dialectOf(info).collisions?.(input.brokerState);

  /** A schema or script can go only once no policy names it. */
  function clearingFor(key: string): Pick<Step, 'needs' | 'obstacle'> {
    const needs = [...new Set(users.get(key)?.map((user) => user.key))];
    return {
      needs: needs.filter((user) => due.has(user)),
      obstacle: stillUsedBy(needs.filter((user) => !due.has(user))),
    };
  }

  function describe(change: Change, comparison: Comparison): Step {
    const { draft, pins, key, kind } = comparison;
    const step = stepOf(info, change);
    const body = latestOf(change.target);
    const conflict = conflictOf(comparison, input);
    const { needs, obstacle } =
      draft || isPolicyKind(kind)
        ? {
            needs: [...new Set(draft?.uses.map(keyOf))].filter((used) => isNeeded(due.get(used), comparison)),
            obstacle: missingPart(comparison, input),
          }
        : clearingFor(key);
    return {
      ...step,
      ...(conflict && { action: 'conflict', conflict: { ...conflict, action: actionOf(info, change) } }),
      warnings: [
        ...(comparison.origin?.cause === 'earlier' ? [earlierWarning] : []),
        ...step.warnings,
        ...((body && collisionsOf?.(change.id, body)) ?? []),
      ],
      file: draft?.draftKey,
      pins,
      needs,
      obstacle: step.obstacle ?? obstacle,
    };
  }

  const ordered = inDependencyOrder([...due.values()]);
  const changes = ordered.map(({ kind, id, remote, target }) => ({ kind, id, before: remote, target }));
  return {
    steps: changes.map((change, at) => describe(change, ordered[at] as Comparison)),
    changes,
    warnings: [
      ...(input.historyWarning ? [input.historyWarning] : []),
      ...brokerWarnings(input),
      ...unpublishableWarnings(input),
    ],
  };
}
