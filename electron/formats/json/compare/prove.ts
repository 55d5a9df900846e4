import { unprovenKeywords, unless, type UnprovenRule, type Prover } from './keyword-proofs';
import { sameRule, type Rule } from './rule';
import type { ValidateRule } from './rule-validator';
import {
  boundOf,
  constraintsOf,
  fewValuesOf,
  isNumeric,
  itemRules,
  narrow,
  propertyRules,
  requiredOf,
  shapesOf,
  sizeOf,
  type Shape,
} from './shape';

/**
 * Proves that the given rules imply the goal. It may fail to prove what is true, but never proves what is
 * false: each step may only take the given rules to allow more, and the goal to allow less, than they do.
 */
export function createProver(validateRule: ValidateRule): (rules: Rule[], goal: Rule) => UnprovenRule[] {
  const failed = new Map<string, UnprovenRule[]>();
  /** Goals that are proven or under way. Meeting one again, deeper in the payload, is a proof by induction. */
  const assumed = new Set<string>();
  const emptiness = new Map<string, boolean>();
  const keyOf = (rules: readonly Rule[]): string => rules.map(({ id }) => id).join();

  const valuesOf = (shape: Shape): ReturnType<typeof fewValuesOf> =>
    fewValuesOf(shape)?.filter(
      (value) =>
        !shape.satisfied.some((rule) => validateRule(rule, value, 'refuses')) &&
        !shape.violated.some((rule) => validateRule(rule, value, 'accepts')),
    );

  function contradictsItself(shape: Shape): boolean {
    const values = valuesOf(shape);
    if (values) return values.length === 0;
    if (isNumeric(shape)) {
      const isWhole = constraintsOf(shape).some(({ multipleOf }) => Number.isInteger(multipleOf));
      return boundOf(shape, 1).limit > boundOf(shape, -1).limit || (shape.kind === 'fraction' && isWhole);
    }
    const [min, max] = sizeOf(shape);
    if (min > max) return true;
    if (shape.kind === 'array') return min > 0 && isImpossible(itemRules(constraintsOf(shape), 0));
    return (
      shape.kind === 'object' &&
      requiredOf(shape).some((name) => isImpossible(propertyRules(constraintsOf(shape), name)))
    );
  }

  const isEmpty = (shape: Shape): boolean =>
    contradictsItself(shape) ||
    shape.violated.some((rule) => covers({ ...shape, violated: [] }, rule).length === 0);

  function isImpossible(rules: Rule[]): boolean {
    const key = keyOf(rules);
    if (!emptiness.has(key)) {
      emptiness.set(key, false);
      emptiness.set(key, rules.length > 0 && shapesOf(rules).every(contradictsItself));
    }
    return emptiness.get(key) ?? false;
  }

  const excludes = (shape: Shape, rule: Rule): boolean =>
    shape.violated.some((each) => sameRule(each, rule)) || narrow(shape, [rule]).every(isEmpty);

  function covers(shape: Shape, goal: Rule): UnprovenRule[] {
    if (shape.satisfied.some((rule) => sameRule(rule, goal))) return [];
    const values = valuesOf(shape);
    if (values)
      return unless(
        values.every((value) => validateRule(goal, value, 'accepts')),
        'the allowed values',
      );
    const { kinds, choices, all, any, one, not, condition, opaque } = goal.constraints;
    if (!kinds.includes(shape.kind)) return unless(false, 'the type');
    const holds = (rule: Rule | undefined, within = shape): boolean =>
      !rule || covers(within, rule).length === 0;
    const conditionHolds =
      !condition ||
      ((excludes(shape, condition.if) ||
        narrow(shape, [condition.if]).every((each) => holds(condition.then, each) || isEmpty(each))) &&
        (holds(condition.if) ||
          holds(condition.else, { ...shape, violated: [...shape.violated, condition.if] })));
    const holdsAlone = (branch: Rule): boolean =>
      holds(branch) && !!one?.every((other) => other === branch || excludes(shape, other));
    return [
      ...unless(choices.length === 0, 'the allowed values'),
      ...unprovenKeywords(shape, goal.constraints, prover),
      ...all.flatMap((rule) => covers(shape, rule)),
      ...unless(any?.some((branch) => holds(branch)) ?? true, 'one of the alternatives in "anyOf"'),
      ...unless(one?.some(holdsAlone) ?? true, 'exactly one of the alternatives in "oneOf"'),
      ...unless(!not || excludes(shape, not), '"not"'),
      ...unless(conditionHolds, '"if", "then" and "else"'),
      ...[...opaque.keys()].flatMap((keyword) => unless(false, `"${keyword}"`)),
    ];
  }

  function prove(rules: Rule[], goal: Rule): UnprovenRule[] {
    const key = `${keyOf(rules)} ${goal.id}`;
    if (assumed.has(key) || rules.some((rule) => sameRule(rule, goal))) return [];
    const known = failed.get(key);
    if (known) return known;
    const before = assumed.size;
    assumed.add(key);
    const unprovenRules = shapesOf(rules).flatMap((shape) => {
      const found = covers(shape, goal);
      return found.length === 0 || isEmpty(shape) ? [] : found;
    });
    if (unprovenRules.length === 0) return unprovenRules;
    // What was proven on the way may have leaned on this goal.
    for (const each of [...assumed].slice(before)) assumed.delete(each);
    failed.set(key, unprovenRules.slice(0, 20));
    return unprovenRules;
  }

  const prover: Prover = {
    validateRule,
    covers,
    isImpossible,
    inside: (key, rules, goal) => prove(rules, goal).map(({ at, about }) => ({ at: [key, ...at], about })),
  };
  return prove;
}
