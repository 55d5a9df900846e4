import type { Result } from '../engine/result';
import { asArray, asObject, type JsonObject } from '../json/value';
import { stepsOf, type Policy } from '../policy/policy';

/** A new policy matches every client or topic, but can do nothing to a message until it has a step or a validator. */
const isEmpty = (policy: Policy): boolean =>
  stepsOf(policy).length === 0 && (policy.kind === 'behavior' || policy.validators.length === 0);

/** The result without the empty policies that `expect` does not name, so that adding one fails no test. */
export function withoutEmptyPolicies(
  result: Result,
  expect: JsonObject,
  policies: readonly Policy[],
): Result {
  const expected = asArray(expect.policies);
  // An entry need not give an id, so a list of the right length is compared as it is.
  if (!expect.policies || expected.length >= result.policies.length) return result;
  const named = new Set(expected.map((entry) => asObject(entry).id));
  const counts = (entry: Result['policies'][number]): boolean => {
    const kind = 'state' in entry ? 'behavior' : 'data';
    const policy = policies.find((each) => each.id === entry.id && each.kind === kind);
    return named.has(entry.id) || !policy || !isEmpty(policy);
  };
  return { ...result, policies: result.policies.filter(counts) };
}
