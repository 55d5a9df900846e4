import { latestOf } from '../../../shared/broker/content';
import { itemOf, keyOf, type Holdings } from '../../../shared/broker/holdings';
import { readReference } from '../../../shared/engine/schemas-for';
import { asObject, asString } from '../../../shared/json/value';
import { FilterIndex } from '../../../shared/mqtt/filter-index';
import { filterFault } from '../../../shared/mqtt/topic';
import { redirect } from '../../../shared/policy/functions/redirect';
import { stepsOf } from '../../../shared/policy/policy';
import { readTest } from '../../../shared/testing/test';
import { draftsOf } from '../../../shared/workspace/workspace';
import type { Scope } from './scope';

/** Takes in all that the saved tests can run. A draft that was left out has the filter that the broker has. */
export function includeTested(scope: Scope, holdings: Holdings): void {
  const steps = draftsOf(scope.workspace(), 'test').flatMap(({ json }) => readTest(json.value).steps);
  if (steps.length === 0) return;
  const byFilter = new FilterIndex<string>();
  for (const item of scope.skipped.keys()) {
    const { kind } = itemOf(item);
    if (kind === 'behavior-policy') scope.include(item);
    else if (kind === 'data-policy')
      byFilter.add(asString(asObject(latestOf(holdings.get(item))?.matching).topicFilter), item);
  }
  const topics = new Set(steps.flatMap(({ event }) => event.message?.topic ?? []));
  for (const topic of topics) for (const item of byFilter.match(topic)) scope.include(item);
  for (const { encodeWith } of steps)
    if (encodeWith) scope.include(keyOf({ kind: 'schema', id: readReference(encodeWith).id }));

  const onward = new FilterIndex<true>();
  for (const { policy } of draftsOf(scope.workspace(), 'policy')) {
    if (policy?.kind !== 'data' || filterFault(policy.topicFilter)) continue;
    if (
      stepsOf(policy).some((step) => step.functionId === redirect.id && step.arguments.applyPolicies === true)
    )
      onward.add(policy.topicFilter, true);
  }
  // Only running a redirect tells where it leads.
  if ([...topics].some((topic) => onward.match(topic).length > 0)) scope.includeAll();
}
