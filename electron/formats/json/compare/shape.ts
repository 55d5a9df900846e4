import type { Json } from '../../../../shared/json/value';
import { toMatcher } from '../validator/patterns';
import { kinds, type Bound, type Constraints, type Kind, type Rule } from './rule';

/** One way to satisfy some rules: a kind of value, with one branch of each union picked. */
export interface Shape {
  kind: Kind;

  satisfied: Rule[];
  violated: Rule[];
}

/** Thrown where a schema has more cases than are worth going through. */
export class TooComplex extends Error {}

const maxCases = 512;

type Case = Omit<Shape, 'kind'>;

/** Together, the cases of one kind hold every value of that kind that meets all of the rules. */
function casesOf(kind: Kind, start: Case, rules: readonly (Rule | undefined)[]): Case[] {
  let cases = [start];
  for (const rule of rules) {
    if (!rule) continue;
    if (!rule.constraints.kinds.includes(kind)) return [];
    cases = cases.flatMap((each) => (each.satisfied.includes(rule) ? each : withRule(kind, each, rule)));
    if (cases.length > maxCases) throw new TooComplex();
  }
  return cases;
}

function withRule(kind: Kind, { satisfied, violated }: Case, rule: Rule): Case[] {
  const { all, any, one, not, condition } = rule.constraints;
  let cases = casesOf(
    kind,
    { satisfied: [...satisfied, rule], violated: not ? [...violated, not] : violated },
    all,
  );
  const split = (branches: { satisfy: (Rule | undefined)[]; violate: Rule[] }[]): void => {
    cases = cases.flatMap((each) =>
      branches.flatMap(({ satisfy, violate }) =>
        casesOf(kind, { ...each, violated: [...each.violated, ...violate] }, satisfy),
      ),
    );
    if (cases.length > maxCases) throw new TooComplex();
  };
  if (any) split(any.map((branch) => ({ satisfy: [branch], violate: [] })));
  if (one) split(one.map((branch, at) => ({ satisfy: [branch], violate: one.toSpliced(at, 1) })));
  if (condition)
    split([
      { satisfy: [condition.if, condition.then], violate: [] },
      { satisfy: [condition.else], violate: [condition.if] },
    ]);
  return cases;
}

/** The shapes of those values of a shape that also meet these rules. */
export const narrow = ({ kind, ...start }: Shape, rules: readonly Rule[]): Shape[] =>
  casesOf(kind, start, rules).map((each) => ({ kind, ...each }));

export const shapesOf = (rules: readonly Rule[]): Shape[] =>
  kinds.flatMap((kind) => narrow({ kind, satisfied: [], violated: [] }, rules));

export const constraintsOf = ({ satisfied }: Pick<Shape, 'satisfied'>): Constraints[] =>
  satisfied.map(({ constraints }) => constraints);

export function kindOf(value: Json): Kind {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'fraction';
  return value === null ? 'null' : Array.isArray(value) ? 'array' : (typeof value as Kind);
}

export const isNumeric = ({ kind }: Shape): boolean => kind === 'integer' || kind === 'fraction';

/** The tightest bound. `side` is 1 for the lower and -1 for the upper. An integer's bounds are whole and inclusive. */
export function boundOf(shape: Shape, side: 1 | -1): Bound {
  let best = { limit: -side * Infinity, exclusive: false };
  for (const bound of constraintsOf(shape).flatMap(({ lower, upper }) => (side === 1 ? lower : upper)))
    if (side * bound.limit > side * best.limit || (bound.limit === best.limit && bound.exclusive))
      best = bound;
  if (shape.kind !== 'integer') return { ...best, exclusive: best.exclusive || Number.isInteger(best.limit) };
  const limit = best.exclusive ? Math.floor(side * best.limit) + 1 : Math.ceil(side * best.limit);
  return { limit: side * limit + 0, exclusive: false };
}

export const requiredOf = (shape: Shape): string[] => [
  ...new Set(constraintsOf(shape).flatMap(({ required }) => required)),
];

/** These names, and those that they need in turn. */
export function withNeeds(shape: Shape, names: readonly string[]): string[] {
  const all = new Set(names);
  for (const name of all)
    for (const { needs } of constraintsOf(shape)) needs.get(name)?.forEach((other) => all.add(other));
  return [...all];
}

const isNever = (rule: Rule | undefined): boolean => rule?.constraints.kinds.length === 0;

/** The least and most characters, items or properties. */
export function sizeOf(shape: Shape): [min: number, max: number] {
  const { kind } = shape;
  if (kind !== 'string' && kind !== 'array' && kind !== 'object') return [0, Infinity];
  let [min, max] = [kind === 'object' ? requiredOf(shape).length : 0, Infinity];
  for (const { sizes, tuple, rest, contains, properties, patternProperties, additional } of constraintsOf(
    shape,
  )) {
    [min, max] = [Math.max(min, sizes[kind][0]), Math.min(max, sizes[kind][1])];
    if (kind === 'array')
      [min, max] = [Math.max(min, contains?.min ?? 0), isNever(rest) ? Math.min(max, tuple.length) : max];
    if (kind === 'object' && isNever(additional) && patternProperties.size === 0)
      max = Math.min(max, properties.size);
  }
  return [min, max];
}

/** The rules for an object's property of this name. */
export const propertyRules = (constraints: readonly Constraints[], name: string): Rule[] =>
  constraints.flatMap(({ properties, patternProperties, additional }) => {
    const matching = [...patternProperties].flatMap(([pattern, rule]) =>
      toMatcher(pattern).test(name) ? rule : [],
    );
    const own = [properties.get(name) ?? [], matching].flat();
    return own.length > 0 ? own : (additional ?? []);
  });

export const itemRules = (constraints: readonly Constraints[], index: number): Rule[] =>
  constraints.flatMap(({ tuple, rest }) => tuple[index] ?? rest ?? []);

/** A list that holds every value of the shape, and maybe others, if there is a short one. */
export function fewValuesOf(shape: Shape): Json[] | undefined {
  const [choices] = constraintsOf(shape)
    .flatMap((constraints) => constraints.choices)
    .sort((a, b) => a.length - b.length);
  if (choices) return choices.filter((value) => kindOf(value) === shape.kind);
  if (shape.kind === 'null') return [null];
  if (shape.kind === 'boolean') return [true, false];
  if (!isNumeric(shape))
    return sizeOf(shape)[1] === 0
      ? [{ string: '', array: [], object: {} }[shape.kind as 'string']]
      : undefined;
  const [{ limit: min }, { limit: max }] = [boundOf(shape, 1), boundOf(shape, -1)];
  if (shape.kind === 'fraction')
    return min === max ? [min].filter((value) => !Number.isInteger(value)) : undefined;
  const isFew = max - min < 300 && Number.isSafeInteger(min) && Number.isSafeInteger(max);
  return isFew ? Array.from({ length: Math.max(0, max - min + 1) }, (_, at) => min + at) : undefined;
}
