import type { BrokerState } from '../../shared/broker/broker-state';
import { addressOf } from '../../shared/broker/connection';
import { dialectOf, type BrokerInfo } from '../../shared/dialects';
import { isKnownToBroker } from '../../shared/check/vocabulary';
import { isError, isOfTracing } from '../../shared/problem';
import type { Change } from '../../shared/publish/change';
import { withEnvironmentWarnings } from '../../shared/publish/environments';
import { planSteps } from '../../shared/publish/plan';
import type { Plan } from '../../shared/publish/step';
import { checkAll } from '../runtime/check';
import { syncStatusOf } from './sync-status';
import type { Target } from './target';
import { testWarnings, withBreakingWarnings } from './warnings';

/** A plan, with what it takes to carry it out. */
export interface Prepared {
  plan: Plan;
  /** One for each step. */
  changes: Change[];
  /** What the broker had when the plan was made. */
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
  const [status, problems] = await Promise.all([
    syncStatusOf(target),
    checkAll(target.store, target.runtime),
  ]);
  const { steps, changes, warnings } = planSteps(status);
  const errors = problems.filter(
    (problem) =>
      isError(problem) && !isOfTracing(problem) && !dialectOf(status.info).ignoresProblem?.(problem),
  );
  // A newer Edge may have variables that Sluice does not know.
  const vocabulary = errors.length > 0 ? await target.link?.broker.vocabulary?.() : undefined;
  const plan: Plan = {
    broker: brokerOfPlan(target, status.info),
    environment: status.workspace.filled?.environment,
    offline: target.link ? undefined : { seenAt: status.seenAt },
    steps: await withBreakingWarnings(target.runtime, status, withEnvironmentWarnings(status, steps)),
    warnings: steps.length > 0 ? [...(await testWarnings(target.runtime, status)), ...warnings] : warnings,
    problems: errors.filter((problem) => !isKnownToBroker(problem, status.workspace, vocabulary)),
  };
  return { plan, changes, brokerState: status.brokerState };
}
