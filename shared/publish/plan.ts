import { isPolicyKind, itemOf, keyOf, latestOf, nameOf } from '../broker/broker-state';
import { isPin } from '../broker/policy-body';
import { dialectOf } from '../dialects';
import { countOf } from '../text/wording';
import { actionOf, inDependencyOrder, type Change } from './change';
import type { Comparison, Sides } from './compare';
import { stepOf, type Step } from './step';
import { stillUsedBy, usersOn } from './users';

/** From the comparison to the steps that would make the broker hold the drafts. */

export interface Steps {
  steps: Step[];
  /** One for each step. */
  changes: Change[];
  warnings: string[];
}

function conflictReason({ state, wanted, held, key }: Comparison, { synced }: Sides): string | undefined {
  if (state !== 'conflict' && state !== 'changed-on-broker') return undefined;
  if (!synced.has(key))
    return 'The broker has other content under this id, which did not come from this workspace.';
  const there = held.length > 0 ? 'changed' : 'deleted';
  if (state === 'changed-on-broker') return `It was ${there} on the broker. The draft has not changed.`;
  return `It was ${there} on the broker, and the draft was ${wanted ? 'changed' : 'deleted'} too.`;
}

function missingPart({ wanted, pins }: Comparison, { drafts }: Sides): string | undefined {
  for (const use of wanted?.uses ?? []) {
    const withheld = drafts.withheld.get(keyOf(use));
    if (withheld) return `It uses the ${nameOf(use)}, which cannot be published. ${withheld.reason}`;
    const isMapped = pins.some((pin) => keyOf(pin) === keyOf(use) && pin.workspace === Number(use.version));
    if (isPin(use) && !isMapped)
      return `It pins version ${use.version} of the ${nameOf(use)}, which is missing or broken.`;
  }
  return undefined;
}

function withheldWarnings({ drafts }: Sides): string[] {
  const byReason = new Map<string, string[]>();
  for (const [key, { reason }] of drafts.withheld) {
    const keys = byReason.get(reason) ?? [];
    keys.push(key);
    byReason.set(reason, keys);
  }
  return [...byReason].map(([reason, [first = '', ...rest]]) => {
    const others = rest.length > 0 ? ` and ${countOf(rest.length, 'more draft')} are` : ' is';
    return `The ${nameOf(itemOf(first))}${others} left out. ${reason}`;
  });
}

export function planSteps(sides: Sides, comparisons: readonly Comparison[]): Steps {
  const { info } = sides;
  const due = new Map(comparisons.filter(({ state }) => state !== 'in-sync').map((each) => [each.key, each]));
  const users = usersOn(
    sides.brokerState,
    [...due.values()].filter(({ wanted, kind }) => !wanted && !isPolicyKind(kind)),
  );
  const collisionsOf = dialectOf(info).collisions?.(sides.brokerState);

  /** A schema or script can go only once no policy names it. */
  function clearingFor(key: string): Pick<Step, 'needs' | 'obstacle'> {
    const needs = [...new Set(users.get(key)?.map((user) => user.key))];

    return {
      needs: needs.filter((user) => due.has(user)),
      obstacle: stillUsedBy(needs.filter((user) => !due.has(user))),
    };
  }

  function describe(change: Change, comparison: Comparison): Step {
    const { wanted, pins, key, kind } = comparison;
    const step = stepOf(info, change);
    const body = latestOf(change.target);
    const reason = conflictReason(comparison, sides);
    const { needs, obstacle } =
      wanted || isPolicyKind(kind)
        ? {
            needs: [...new Set(wanted?.uses.map(keyOf))].filter((used) => due.get(used)?.wanted),
            obstacle: missingPart(comparison, sides),
          }
        : clearingFor(key);
    return {
      ...step,
      ...(reason && { action: 'conflict', conflict: { reason, action: actionOf(info, change) } }),
      warnings: [...step.warnings, ...((body && collisionsOf?.(change.id, body)) ?? [])],
      file: wanted?.draftKey,
      pins,
      needs,
      obstacle: step.obstacle ?? obstacle,
    };
  }

  const ordered = inDependencyOrder(
    [...due.values()].map((comparison) => {
      const { kind, id, held, target } = comparison;
      return { kind, id, before: held, target, comparison };
    }),
  );
  return {
    steps: ordered.map((change) => describe(change, change.comparison)),
    changes: ordered.map(({ comparison, ...change }) => change),
    warnings: withheldWarnings(sides),
  };
}
