import type { JsonObject } from '../../json/value';
import { readPolicy, stepsOf } from '../../policy/policy';
import { listOf, quote } from '../../text/wording';
import type { BrokerDetails, StepRemarks } from '../dialect';

/** What a plan says about a policy that Edge takes otherwise than Enterprise, or not at all. */
export function edgeRemarks(body: JsonObject | undefined, { unlicensed = [] }: BrokerDetails): StepRemarks {
  const steps = body ? stepsOf(readPolicy(body)) : [];
  const branching = steps.filter(({ branches }) => branches.length > 0).map(({ id }) => quote(id));
  const refused = unlicensed.filter((id) => steps.some(({ functionId }) => functionId === id));
  const warnings: string[] = [];
  if (branching.length > 0)
    warnings.push(
      `Edge's API has no onBranch, so it will probably drop the branches of ${listOf(branching)} without an error. Messages that a script adds to them would not be published.`,
    );
  if (refused.length > 0)
    warnings.push(
      `Edge reports that its Data Hub licence does not cover ${listOf(refused)}, which this policy uses.`,
    );
  return { warnings };
}
