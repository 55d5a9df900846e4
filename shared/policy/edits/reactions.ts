import { valueAt, type JsonPath } from '../../json/pointer';
import { asObject } from '../../json/value';
import { stateFilters, transitionsBetween, type BehaviorModel } from '../behavior/model';
import { modelOf } from '../behavior/table';
import { allTriggers, triggers, type Trigger } from '../events';
import { functionOf } from '../functions/table';
import type { BehaviorPolicy } from '../policy';
import { appendItem, removeItem, type Edited, type PolicyText } from './items';
import { initialArguments } from './new-items';
import { listAt } from './placement';
import { put, putSource, sourceAt, sourceFor, spliceList } from './text';

/** Edits of a behavior policy. A reaction's path is its rule's, then its event's key. */

/** When a pipeline runs. The states may be `Any.*` filters. */
export interface TransitionMatch {
  fromState: string;
  toState: string;
  trigger: Trigger;
}

/** The events on which the model goes between these states, then "any", or nothing if it never does. */
export function triggersBetween(model: BehaviorModel, fromState: string, toState: string): Trigger[] {
  const events = new Set<Trigger>(transitionsBetween(model, fromState, toState).map(({ event }) => event));
  return events.size === 0 ? [] : allTriggers.filter((trigger) => trigger === 'any' || events.has(trigger));
}

/** The model's transitions, then the wildcards that cover several. */
export function transitionMatchesOf(model: BehaviorModel): TransitionMatch[] {
  const named = model.transitions.map(({ from, to, event }) => ({
    fromState: from,
    toState: to,
    trigger: event,
  }));
  const wildcards = stateFilters.flatMap((toState) =>
    triggersBetween(model, 'Any.*', toState).map((trigger) => ({ fromState: 'Any.*', toState, trigger })),
  );
  return [...named, ...wildcards];
}

/** Gives the reaction that is there already, if there is one. */
export function addReaction(
  draft: PolicyText & { policy: BehaviorPolicy },
  occasion: TransitionMatch,
): Edited {
  const { fromState, toState, trigger } = occasion;
  const { key } = triggers[trigger];
  const rules = draft.policy.rules.filter((rule) => rule.fromState === fromState && rule.toState === toState);
  const present = rules.find(({ reactions }) => reactions.some((reaction) => reaction.trigger === trigger));
  if (present) return { text: draft.text, path: [...present.path, key] };
  if (rules[0]) {
    const path = [...rules[0].path, key];
    return { text: put(draft.text, path, { pipeline: [] }), path };
  }
  const { text, path } = appendItem(draft, ['onTransitions'], {
    fromState,
    toState,
    [key]: { pipeline: [] },
  });
  return { text, path: [...path, key] };
}

function isAloneInRule({ policy }: PolicyText, path: JsonPath): boolean {
  const rule = asObject(valueAt(policy.document, path.slice(0, 2)));
  return allTriggers.every((trigger) => triggers[trigger].key === path[2] || !rule[triggers[trigger].key]);
}

/** A rule goes with its last reaction. */
export function removeReaction(draft: PolicyText, path: JsonPath): Edited {
  return isAloneInRule(draft, path)
    ? removeItem(draft, path.slice(0, 2))
    : { text: put(draft.text, path, undefined), path };
}

/** Changes when one pipeline runs. If it shares its rule with others, it moves to a rule of its own. */
export function retargetReaction(
  draft: PolicyText,
  path: JsonPath,
  { fromState, toState, trigger }: TransitionMatch,
): Edited {
  const { key } = triggers[trigger];
  const source = path.length > 2 ? sourceAt(draft.text, path) : undefined;
  const alone = isAloneInRule(draft, path);
  const index = Number(path[1]) + (alone ? 0 : 1);
  const rule = ['onTransitions', index];
  let text =
    source === undefined || (alone && key === path[2]) ? draft.text : put(draft.text, path, undefined);
  if (!alone) text = spliceList(text, ['onTransitions'], index, 0, [sourceFor(text, { fromState, toState })]);
  text = put(put(text, [...rule, 'fromState'], fromState), [...rule, 'toState'], toState);
  return {
    text: putSource(text, [...rule, key], source ?? sourceFor(text, { pipeline: [] })),
    path: [...rule, key],
  };
}

/** The pipelines stay. Those on transitions that the new model lacks show up as problems. */
export function setModel({ text }: PolicyText, model: BehaviorModel): Edited {
  const named = put(text, ['behavior', 'id'], model.id);
  return {
    text: put(named, ['behavior', 'arguments'], initialArguments(model.arguments)),
    path: ['behavior'],
  };
}

/** The transitions that have no pipeline yet, and on whose event every step of this one may run. */
export function freeTransitions(policy: BehaviorPolicy, path: JsonPath): TransitionMatch[] {
  const model = modelOf(policy.modelId);
  const kinds = listAt(policy, [...path, 'pipeline'])?.kinds ?? [];
  const nameOf = ({ fromState, toState, trigger }: TransitionMatch): string =>
    `${fromState} ${toState} ${trigger}`;
  const taken = new Set(
    policy.rules.flatMap((rule) => rule.reactions.map(({ trigger }) => nameOf({ ...rule, trigger }))),
  );
  return (model ? transitionMatchesOf(model) : []).filter(
    (occasion) =>
      !taken.has(nameOf(occasion)) &&
      kinds.every((kind) => functionOf(kind)?.triggers.includes(occasion.trigger) ?? true),
  );
}

/** The copy gets a rule of its own, after the original's. */
export function copyReaction(
  { text }: PolicyText,
  path: JsonPath,
  { fromState, toState, trigger }: TransitionMatch,
): Edited {
  const source = (path.length > 2 && sourceAt(text, path)) || sourceFor(text, { pipeline: [] });
  const index = Number(path[1]) + 1;
  const withRule = spliceList(text, ['onTransitions'], index, 0, [sourceFor(text, { fromState, toState })]);
  const copy = ['onTransitions', index, triggers[trigger].key];
  return { text: putSource(withRule, copy, source), path: copy };
}

/** Swaps a reaction's rule with the one before or after it. */
export function moveRule({ text }: PolicyText, path: JsonPath, by: 1 | -1): Edited | undefined {
  const first = Number(path[1]) + Math.min(0, by);
  const [a, b] = [first, first + 1].map((index) => sourceAt(text, ['onTransitions', index]));
  if (a === undefined || b === undefined) return undefined;
  return {
    text: spliceList(text, ['onTransitions'], first, 2, [b, a]),
    path: path.with(1, Number(path[1]) + by),
  };
}
