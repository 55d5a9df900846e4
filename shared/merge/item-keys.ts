import { asObject, sameJson, type Json } from '../json/value';

/** Which items of several versions of an array are the same item. */

const fields = (...names: string[]) => {
  return (item: Json): string | undefined => {
    const values = names.map((name) => asObject(item)[name]);
    return values.every((value) => typeof value === 'string') ? values.join(' → ') : undefined;
  };
};

/** Steps, a validator's schemas, transitions, Avro's fields, and lists of names such as `required`. */
const identities = [
  fields('id'),
  fields('schemaId'),
  fields('fromState', 'toState'),
  fields('name'),
  (item: Json) => (typeof item === 'string' ? item : undefined),
];

function hasMoved(from: readonly Json[], to: readonly Json[]): boolean {
  const changed = (one: readonly Json[], other: readonly Json[]): string[] =>
    one.flatMap((item, at) => (sameJson(item, other[at]) ? [] : JSON.stringify(item)));
  const left = new Set(changed(from, to));
  return changed(to, from).some((item) => left.has(item));
}

/** A key for each item of each array. Undefined if they cannot be matched, and have to be taken whole. */
export function itemKeys(arrays: readonly (readonly Json[])[]): string[][] | undefined {
  for (const identityOf of identities) {
    const keys = arrays.map((items) => items.flatMap((item) => identityOf(item) ?? []));
    if (keys.every((own, at) => new Set(own).size === arrays[at]?.length)) return keys;
  }
  const filled = arrays.filter((items) => items.length > 0);
  const isAligned = filled.every((one) =>
    filled.every((other) => one.length === other.length && !hasMoved(one, other)),
  );
  return isAligned && filled.length === arrays.length
    ? arrays.map((items) => items.map((_, at) => String(at)))
    : undefined;
}

/** The keys of `first` in its order, and each that only `second` has after the one that it follows there. */
export function interleave(first: readonly string[], second: readonly string[]): string[] {
  const [inFirst, inSecond] = [new Set(first), new Set(second)];
  const followers = new Map<string | undefined, string[]>();
  let anchor: string | undefined;
  for (const key of second) {
    if (inFirst.has(key)) anchor = key;
    else (followers.get(anchor) ?? followers.set(anchor, []).get(anchor))?.push(key);
  }
  const runs: string[][] = [];
  anchor = undefined;
  for (const key of first) {
    if (inSecond.has(key)) {
      runs.push(followers.get(anchor) ?? []);
      anchor = key;
    }
    runs.push([key]);
  }
  return [...runs, followers.get(anchor) ?? []].flat();
}
