import type { Json, JsonObject } from '../../../../shared/json/value';
import type { Constraints, Rule } from './rule';
import { stringsFor } from './scalar-candidates';
import { constraintsOf, itemRules, propertyRules, requiredOf, sizeOf, withNeeds, type Shape } from './shape';

/** Arrays and objects worth trying: the least valid one, then that with one thing changed, then with several. */

/** Up to `count` values that satisfy the rules, and violate the goal if there is one. */
export type Search = (rules: Rule[], count: number, goal?: Rule) => Json[];

const maxSize = 20_000;

export function* arrayCandidates(
  shape: Shape,
  others: readonly Constraints[],
  search: Search,
): Iterable<Json> {
  const own = constraintsOf(shape);
  const [min, max] = sizeOf(shape);
  const isUnique = own.some(({ unique }) => unique);
  const contained = own.flatMap(({ contains }) => contains ?? []);

  function arrayOf(length: number, distinct = isUnique): Json[] | undefined {
    if (length < min || length > Math.min(max, maxSize)) return undefined;
    const items: Json[] = [];
    for (let index = 0; index < length; index++) {
      const rules = [
        ...itemRules(own, index),
        ...contained.flatMap(({ rule, min }) => (length - index <= min ? rule : [])),
      ];
      const values = search(rules, distinct ? length : 1);
      if (values.length === 0) return undefined;
      items.push(values[index % values.length] ?? null);
    }
    return items;
  }

  const lengths = [
    min,
    min + 1,
    min + 2,
    ...others.flatMap(({ sizes, tuple }) => [sizes.array[1] + 1, sizes.array[0], tuple.length + 1]),
  ];
  for (const length of new Set(lengths))
    yield* [arrayOf(length), arrayOf(length, true)].filter((array) => array !== undefined);

  const listed = Math.max(0, ...[...own, ...others].map(({ tuple }) => tuple.length));
  const mixed: Json[] = [];
  for (let index = 0; index <= listed; index++) {
    const base = arrayOf(Math.max(min, index + 1 + contained.length)) ?? arrayOf(Math.max(min, index + 1));
    const goals = [...itemRules(others, index), ...others.flatMap(({ contains }) => contains?.rule ?? [])];
    for (const goal of base ? goals : [])
      for (const [rank, item] of search(itemRules(own, index), 8, goal).entries()) {
        yield base?.with(index, item) ?? [];
        if (index === 0) yield base?.map(() => item) ?? [];
        if (index === listed && rank === 0) mixed.push(item);
      }
  }
  if (mixed.length > 1) yield [...(arrayOf(Math.max(min, listed)) ?? []), ...mixed];
}

export function* objectCandidates(
  shape: Shape,
  others: readonly Constraints[],
  search: Search,
): Iterable<Json> {
  const own = constraintsOf(shape);
  const all = [...own, ...others];
  const [min] = sizeOf(shape);
  const patterned = all.flatMap(({ patternProperties }) =>
    [...patternProperties.keys()].flatMap((pattern) => stringsFor({ pattern }).slice(0, 2)),
  );
  const allowedNames = own.flatMap(({ names }) => names ?? []);
  const names = new Set([
    ...all.flatMap(({ properties, required, needs, dependents }) => [
      ...properties.keys(),
      ...required,
      ...needs.keys(),
      ...dependents.keys(),
    ]),
    ...patterned,
    'extra',
    ...[...allowedNames, ...others.flatMap(({ names }) => names ?? [])]
      .flatMap((rule) => search(allowedNames, 4, allowedNames.includes(rule) ? undefined : rule))
      .filter((name) => typeof name === 'string'),
  ]);

  /** Adds those of the names that can be given a value, with what they need, up to a number of properties. */
  function extend(object: JsonObject, wanted: Iterable<string>, size = Infinity): JsonObject {
    const entries = new Map(Object.entries(object));
    for (const first of wanted)
      for (const name of entries.size < size ? withNeeds(shape, [first]) : []) {
        const [value] = entries.has(name) ? [] : search(propertyRules(own, name), 1);
        if (value !== undefined) entries.set(name, value);
      }
    return Object.fromEntries(entries);
  }
  const filled = (object: JsonObject, size: number): JsonObject =>
    size > maxSize
      ? object
      : extend(object, [...names, ...Array.from({ length: size }, (_, at) => `extra${at + 1}`)], size);

  const base = filled(extend({}, requiredOf(shape)), min);
  yield base;
  const changes: JsonObject[] = [];
  for (const name of names) {
    const values = propertyRules(others, name).flatMap((goal) => search(propertyRules(own, name), 8, goal));
    for (const value of values) {
      changes.push({ [name]: value });
      yield extend({ ...base, [name]: value }, [name]);
    }
  }
  const triggers = others.flatMap(({ required, needs, dependents }) => [
    ...required,
    ...needs.keys(),
    ...dependents.keys(),
  ]);
  for (const name of new Set(triggers)) yield extend(base, [name]);
  yield extend(base, triggers);
  for (const { sizes } of others) yield filled(base, sizes.object[1] + 1);

  // To violate every branch of a union, each branch may need a change of its own.
  if (others.length < 2) return;
  const few = changes.filter((_, at) => at % Math.ceil(changes.length / 24) === 0);
  for (const [at, first] of few.entries())
    for (const second of few.slice(at + 1)) yield { ...base, ...first, ...second };
  for (const change of few) yield extend({ ...base, ...change }, triggers);
  for (const order of [changes, changes.toReversed()])
    yield order.reduce((object, change) => ({ ...object, ...change }), base);
}
