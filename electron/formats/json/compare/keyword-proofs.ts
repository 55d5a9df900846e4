import { smallestLarge } from '../../../../shared/schema/json-schema/number-scale';
import { quote } from '../../../../shared/text/wording';
import { isMultipleOf } from '../validator/keywords';
import { sameRule, type Constraints, type Rule } from './rule';
import type { ValidateRule } from './rule-validator';
import {
  boundOf,
  constraintsOf,
  isNumeric,
  itemRules,
  narrow,
  propertyRules,
  requiredOf,
  sizeOf,
  withNeeds,
  type Shape,
} from './shape';

/** Why every value of a shape meets a rule's own keywords. Each function gives what it could not prove. */

export interface UnprovenRule {
  /** In the payload. `*` is any item or property. */
  at: string[];
  /** Such as `"pattern"` or `the alternatives`. */
  about: string;
}

export interface Prover {
  validateRule: ValidateRule;
  /** That all that satisfies the rules satisfies the goal, for the property or item under this key. */
  inside(key: string, rules: Rule[], goal: Rule): UnprovenRule[];
  covers(shape: Shape, goal: Rule): UnprovenRule[];
  isImpossible(rules: Rule[]): boolean;
}

export const unless = (isProven: boolean, about: string): UnprovenRule[] =>
  isProven ? [] : [{ at: [], about }];

function proveNumber(shape: Shape, goal: Constraints): UnprovenRule[] {
  const holds = (side: 1 | -1): boolean => {
    const own = boundOf(shape, side);
    return (side === 1 ? goal.lower : goal.upper).every(
      ({ limit, exclusive }) =>
        side * own.limit > side * limit || (own.limit === limit && (own.exclusive || !exclusive)),
    );
  };
  const steps = [
    ...constraintsOf(shape).flatMap(({ multipleOf }) => multipleOf ?? []),
    ...(shape.kind === 'integer' ? [1] : []),
  ];
  // A large number is a stand-in here, which has other divisors.
  const { multipleOf } = goal;
  return [
    ...unless(holds(1), 'the minimum'),
    ...unless(holds(-1), 'the maximum'),
    ...unless(
      multipleOf === undefined ||
        steps.some(
          (step) =>
            step === multipleOf ||
            (Math.max(step, multipleOf) < smallestLarge && isMultipleOf(step, multipleOf)),
        ),
      '"multipleOf"',
    ),
  ];
}

function proveString(shape: Shape, { pattern, format }: Constraints): UnprovenRule[] {
  const own = constraintsOf(shape);
  const matchesAll = pattern === undefined || /^(\^?(\.\*)?|\.\*\$)$/.test(pattern);
  return [
    ...unless(
      matchesAll || own.some((each) => each.pattern === pattern),
      `the pattern ${quote(pattern ?? '')}`,
    ),
    // Some brokers enforce a format, so a new one is not harmless even where Sluice only warns.
    ...unless(
      !format || own.some((each) => each.format === format),
      `the format ${quote(format ?? '')}, which some brokers enforce`,
    ),
  ];
}

function proveArray(shape: Shape, goal: Constraints, prover: Prover): UnprovenRule[] {
  const own = constraintsOf(shape);
  const [, max] = sizeOf(shape);
  const listed = Math.max(goal.tuple.length, ...own.map(({ tuple }) => tuple.length));
  const items = Array.from({ length: Math.min(listed + 1, max) }, (_, index) =>
    itemRules([goal], index).flatMap((rule) =>
      prover.inside(index < listed ? String(index) : '*', itemRules(own, index), rule),
    ),
  );
  const wanted = goal.contains;
  const hasEnough =
    !wanted ||
    (wanted.min === 0 && wanted.max >= max) ||
    own.some(
      ({ contains }) =>
        contains &&
        contains.min >= wanted.min &&
        (wanted.max >= max
          ? prover.inside('*', [contains.rule], wanted.rule).length === 0
          : contains.max <= wanted.max && sameRule(contains.rule, wanted.rule)),
    );
  return [
    ...items.flat(),
    ...unless(!goal.unique || max < 2 || own.some(({ unique }) => unique), '"uniqueItems"'),
    ...unless(hasEnough, '"contains"'),
  ];
}

/** For the properties that neither side lists by name, of which only the patterns that they match are known. */
function proveUnlisted(own: Constraints[], goal: Constraints, prover: Prover): UnprovenRule[] {
  const prove = (rule: Rule, matched: string | undefined, unmatched: string[]): UnprovenRule[] => {
    // On one side such a name falls under one of several rules, and the goal must follow from each.
    const attempts = own.map(({ patternProperties, additional }) => {
      const certain = matched === undefined ? undefined : patternProperties.get(matched);
      const possible = [...patternProperties].flatMap(([pattern, each]) =>
        unmatched.includes(pattern) ? [] : [[each]],
      );
      return (certain ? [[certain]] : [...possible, additional ? [additional] : []]).flatMap((rules) =>
        prover.inside('*', rules, rule),
      );
    });
    return (
      attempts.find((unprovenRules) => unprovenRules.length === 0) ??
      attempts[0] ??
      prover.inside('*', [], rule)
    );
  };
  return [
    ...[...goal.patternProperties].flatMap(([pattern, rule]) => prove(rule, pattern, [])),
    ...(goal.additional ? prove(goal.additional, undefined, [...goal.patternProperties.keys()]) : []),
  ];
}

function proveObject(shape: Shape, goal: Constraints, prover: Prover): UnprovenRule[] {
  const own = constraintsOf(shape);
  const required = withNeeds(shape, requiredOf(shape));
  const present = new Set(required);
  const listed = [...new Set([goal, ...own].flatMap(({ properties }) => [...properties.keys()]))];
  const isAbsent = (name: string): boolean => prover.isImpossible(propertyRules(own, name));
  const isClosed = own.some(
    ({ additional, patternProperties }) =>
      additional && patternProperties.size === 0 && prover.isImpossible([additional]),
  );
  const { names } = goal;
  const namesHold =
    !names ||
    own.some((each) => each.names && prover.inside('*', [each.names], names).length === 0) ||
    (isClosed && listed.every((name) => isAbsent(name) || prover.validateRule(names, name, 'accepts')));
  const needsHold = [...goal.needs].every(
    ([name, others]) =>
      isAbsent(name) || others.every((other) => withNeeds(shape, [...required, name]).includes(other)),
  );
  const dependentsHold = [...goal.dependents].every(([name, rule]) => {
    const given = own.flatMap(({ dependents }) => dependents.get(name) ?? []);
    return isAbsent(name) || narrow(shape, given).every((each) => prover.covers(each, rule).length === 0);
  });
  return [
    ...goal.required.flatMap((name) => unless(present.has(name), `the required property ${quote(name)}`)),
    ...listed.flatMap((name) =>
      propertyRules([goal], name).flatMap((rule) => prover.inside(name, propertyRules(own, name), rule)),
    ),
    ...proveUnlisted(own, goal, prover),
    ...unless(namesHold, '"propertyNames"'),
    ...unless(needsHold && dependentsHold, 'the dependencies between properties'),
  ];
}

export function unprovenKeywords(shape: Shape, goal: Constraints, prover: Prover): UnprovenRule[] {
  const { kind } = shape;
  if (isNumeric(shape)) return proveNumber(shape, goal);
  if (kind !== 'string' && kind !== 'array' && kind !== 'object') return [];
  const [[min, max], [least, most]] = [sizeOf(shape), goal.sizes[kind]];
  const rest = { string: proveString, array: proveArray, object: proveObject }[kind](shape, goal, prover);
  return [
    ...unless(min >= least && max <= most, kind === 'object' ? 'the number of properties' : 'the length'),
    ...rest,
  ];
}
