import type { BrokerState } from '../../shared/broker/broker-state';
import { addressOf } from '../../shared/broker/connection';
import { dialectOf, type BrokerInfo } from '../../shared/dialects';
import { isKnownToBroker } from '../../shared/check/vocabulary';
import { isError, isOfTracing, type Problem } from '../../shared/problem';
import type { Change } from '../../shared/publish/change';
import { planSteps } from '../../shared/publish/plan';
import type { Plan } from '../../shared/publish/step';
import { checkAll } from '../runtime/check';
import { survey } from './survey';
import type { Target } from './target';
import { testWarnings, withBreakingWarnings } from './warnings';

/** A plan, with what it takes to carry it out. */
export interface Prepared {
  plan: Plan;
  /** One for each step. */
  changes: Change[];
  /** What the broker held when the plan was made. */
  brokerState: BrokerState;
  /** For a rollback: the number of the publish that it takes back. */
  undoes?: number;
}

export const brokerOfPlan = ({ connection }: Target, info: BrokerInfo): Plan['broker'] => ({
  name: connection.name,
  address: addressOf(connection),
  product: info.product,
});

export async function preparePlan(target: Target): Promise<Prepared> {
  const [found, problems] = await Promise.all([survey(target), checkAll(target.store, target.runtime)]);
  const { steps, changes, warnings } = planSteps(found, found.comparisons);
  const errors = problems.filter(
    (problem) =>
      isError(problem) && !isOfTracing(problem) && !dialectOf(found.info).ignoresProblem?.(problem),
  );
  // A newer Edge may have variables that Sluice does not know.
  const vocabulary = errors.length > 0 ? await target.link?.broker.vocabulary?.() : undefined;
  const plan: Plan = {
    broker: brokerOfPlan(target, found.info),
    offline: target.link ? undefined : { seenAt: found.seenAt },
    steps: await withBreakingWarnings(target.runtime, found, steps),
    warnings: steps.length > 0 ? [...(await testWarnings(target.runtime, found)), ...warnings] : warnings,
    problems: errors.filter((problem) => !isKnownToBroker(problem, found.workspace, vocabulary)),
  };
  return { plan, changes, brokerState: found.brokerState };
}
