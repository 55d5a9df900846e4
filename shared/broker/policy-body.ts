import { valueAt, type JsonPath } from '../json/pointer';
import { asObject, isObject, type Json, type JsonObject } from '../json/value';
import { redirect } from '../policy/functions/redirect';
import { readPolicy, stepsOf, type Policy } from '../policy/policy';
import { usesOf, type Use } from '../policy/references';

/** A policy document on its way to or from a broker. */

/** A copy with one value set. It shares all that is off the path. */
function withValue(root: Json | undefined, [key, ...rest]: JsonPath, value: Json): Json {
  if (key === undefined) return value;
  if (Array.isArray(root)) return root.with(Number(key), withValue(root[Number(key)], rest, value));
  return { ...asObject(root), [key]: withValue(asObject(root)[key], rest, value) };
}

const setIn = (body: JsonObject, path: JsonPath, value: Json): JsonObject =>
  valueAt(body, path) === value ? body : asObject(withValue(body, path, value));

export function withoutServerFields({ createdAt, lastUpdatedAt, ...body }: JsonObject): JsonObject {
  return body;
}

/** The document as a broker takes it. Brokers differ in how they spell a schema validator's type. */
export function policyBodyOf(policy: Policy, schemaType: 'schema' | 'SCHEMA' = 'schema'): JsonObject {
  let body = withoutServerFields(policy.document);
  for (const { path } of policy.kind === 'data' ? policy.validators : []) {
    const type = valueAt(body, [...path, 'type']);
    if (type === 'schema' || type === 'SCHEMA') body = setIn(body, [...path, 'type'], schemaType);
  }
  for (const step of stepsOf(policy)) {
    // Optional in the API's example, but required by Edge's own description of the function.
    if (step.functionId === redirect.id && step.arguments.applyPolicies === undefined)
      body = setIn(body, [...step.path, 'arguments', 'applyPolicies'], false);
  }
  return body;
}

export const isPin = ({ version }: Use): boolean => /^\d+$/.test(version);

/** Gives pinned versions other numbers. `numberOf` returns undefined for one that stays. */
export function repin(
  body: JsonObject,
  numberOf: (pin: Use) => number | string | undefined,
  uses: readonly Use[] = usesOf(readPolicy(body)),
): JsonObject {
  return uses.filter(isPin).reduce((result, pin) => {
    const number = numberOf(pin);
    if (number === undefined) return result;
    return setIn(result, pin.versionPath, pin.kind === 'script' ? `fn:${pin.id}:${number}` : String(number));
  }, body);
}

/** Brokers fill in or leave out empty parts as they please. A step's arguments are the user's, and stay. */
function withoutEmptyParts(value: Json | undefined): Json | undefined {
  if (Array.isArray(value))
    return value.length > 0 ? value.map((item) => withoutEmptyParts(item) ?? null) : undefined;
  if (!isObject(value)) return value ?? undefined;
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    const isUsers = key === 'arguments' && Object.keys(asObject(inner)).length > 0;
    const pruned = isUsers ? inner : withoutEmptyParts(inner);
    return pruned === undefined ? [] : [[key, pruned] as const];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** What is left of a policy when all that does not change its meaning is taken away. */
export const canonicalPolicy = (body: JsonObject): Json | undefined =>
  withoutEmptyParts(policyBodyOf(readPolicy(body)));
