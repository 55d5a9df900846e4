import { maxJsonDepth } from '../../../../shared/json/parse';
import type { Json } from '../../../../shared/json/value';
import { arrayCandidates, objectCandidates, type Search } from './compound-candidates';
import { sameRule, type Rule } from './rule';
import type { ValidateRule } from './rule-validator';
import { numberCandidates, stringCandidates } from './scalar-candidates';
import { fewValuesOf, isNumeric, narrow, shapesOf, type Shape } from './shape';

/** Looks for payloads that satisfy some rules and violate another. What it finds is only a candidate until it is validated. */

/** As deep as a schema can be written out. */
const maxDepth = maxJsonDepth / 2;

/** The rules, and all that stand in the same place through unions, conditions and references. */
function inPlace(rules: readonly Rule[]): Rule[] {
  const found = new Set(rules);
  for (const { constraints } of found) {
    const { all, any = [], one = [], not, condition, dependents } = constraints;
    const branches = [condition?.if, condition?.then, condition?.else];
    for (const rule of [...all, ...any, ...one, not, ...branches, ...dependents.values()])
      if (rule) found.add(rule);
  }
  return [...found];
}

/** Satisfying more is a way to violate a rule too: its `not`, its `if`, or two branches of its `oneOf`. */
const conflictsIn = (rules: readonly Rule[]): Rule[][] =>
  rules.flatMap(({ constraints: { not, condition, one = [] } }) => [
    ...(not ? [[not]] : []),
    ...(condition ? [[condition.if]] : []),
    ...one.slice(0, 12).flatMap((branch, at) => one.slice(at + 1, 12).map((other) => [branch, other])),
  ]);

/** `includesUnchanged` also looks inside rules that have not changed, for when they are enforced differently. */
export function createSearch(
  validateRule: ValidateRule,
  includesUnchanged: boolean,
): (rules: Rule[], goal: Rule) => Iterable<Json> {
  const found = new Map<string, Json[]>();
  let depth = 0;

  function candidatesOf(shape: Shape, targets: Rule[]): Iterable<Json> {
    const others = inPlace([...targets, ...shape.violated]).map(({ constraints }) => constraints);
    const few = fewValuesOf(shape);
    if (few) return few;
    if (isNumeric(shape)) return numberCandidates(shape, others);
    if (shape.kind === 'string') return stringCandidates(shape, others);
    return (shape.kind === 'array' ? arrayCandidates : objectCandidates)(shape, others, search);
  }

  function* candidates(rules: Rule[], goal?: Rule): Iterable<Json> {
    const shapes = shapesOf(rules);
    const targets = goal ? [goal] : [];
    for (const shape of shapes) yield* candidatesOf(shape, targets);
    for (const conflict of conflictsIn(inPlace(targets)))
      for (const shape of shapes)
        for (const narrowed of narrow(shape, conflict)) yield* candidatesOf(narrowed, targets);
  }

  const search: Search = (rules, count, goal) => {
    const key = `${rules.map(({ id }) => id).join()} ${goal?.id} ${count}`;
    const known = found.get(key);
    if (known) return known;
    if (depth > maxDepth || (goal && !includesUnchanged && rules.some((rule) => sameRule(rule, goal))))
      return [];
    // Until this search ends, a recursive schema finds nothing in here, and takes another way.
    found.set(key, []);
    const values = new Map<string, Json>();
    depth++;
    for (const value of candidates(rules, goal)) {
      if (
        !rules.every((rule) => validateRule(rule, value, 'accepts')) ||
        (goal && !validateRule(goal, value, 'refuses'))
      )
        continue;
      values.set(JSON.stringify(value), value);
      if (values.size >= count) break;
    }
    depth--;
    found.set(key, [...values.values()]);
    return [...values.values()];
  };

  return candidates;
}
