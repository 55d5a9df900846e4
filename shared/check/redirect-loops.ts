import { derived } from '../derived';
import { asString } from '../json/value';
import { FilterIndex } from '../mqtt/filter-index';
import { redirect } from '../policy/functions/redirect';
import { functionOf } from '../policy/functions/table';
import type { DataPolicy, Step } from '../policy/policy';
import { fillTemplate, splitTemplate } from '../policy/template';

/** Finds redirects that can keep a message going round, by following an example topic as the engine would. */

/** The steps that would redirect with `applyPolicies`, on either path. */
const redirectsOf = derived((policy: DataPolicy): Step[] =>
  (policy.validators.length > 0 ? [policy.onSuccess, policy.onFailure] : [policy.onSuccess]).flatMap(
    ({ steps }) => {
      const terminal = steps.find(({ functionId }) => functionOf(functionId)?.ends);
      return terminal?.functionId === redirect.id && terminal.arguments.applyPolicies === true
        ? terminal
        : [];
    },
  ),
);

/** The engine gives up after this many policies. */
const maxHops = 20;
const anyLevel = '\u0001';

export interface Loop {
  policy: DataPolicy;
  step: Step;
  /** The ids of the policies on the way back to this one. */
  through: string[];
}

export function findRedirectLoops(policies: readonly DataPolicy[]): Loop[] {
  const redirecting = policies.filter((policy) => redirectsOf(policy).length > 0);
  const index = new FilterIndex<DataPolicy>();
  for (const policy of redirecting) index.add(policy.topicFilter, policy);

  function targetOf(policy: DataPolicy, step: Step, topic: string): string {
    const values: Record<string, string> = { topic, policyId: policy.id };
    const parts = splitTemplate(asString(step.arguments.topic));
    return fillTemplate(parts, (name) => (Object.hasOwn(values, name) ? values[name] : anyLevel)).slice(
      0,
      2000,
    );
  }

  /** The policies on a way that is still going after the limit, and that has passed `start` again. */
  function endlessWay(start: DataPolicy, step: Step): string[] | undefined {
    const example = start.topicFilter.replace(/[+#]/g, anyLevel);
    let ways = new Map([[targetOf(start, step, example), [] as DataPolicy[]]]);
    for (let hop = 0; hop < maxHops && ways.size > 0; hop++) {
      const next = new Map<string, DataPolicy[]>();
      for (const [topic, way] of ways) {
        for (const policy of index.match(topic)) {
          // A few ways are enough to find a loop, and keep the cost from multiplying.
          for (const each of redirectsOf(policy))
            if (next.size < 8) next.set(targetOf(policy, each, topic), [...way, policy]);
        }
      }
      ways = next;
    }
    const way = [...ways.values()].find((each) => each.includes(start));
    return way?.slice(0, way.indexOf(start)).map(({ id }) => id);
  }

  return redirecting.flatMap((policy) =>
    redirectsOf(policy).flatMap((step) => {
      const through = endlessWay(policy, step);
      return through ? { policy, step, through } : [];
    }),
  );
}
