import { toPointer, type JsonPath } from '../../json/pointer';
import type { Trigger } from '../events';
import { script } from '../functions/script';
import { deserialize, serialize } from '../functions/serdes';
import { functionOf } from '../functions/table';
import { pipelinesOf, type Pipeline, type Policy, type Reaction } from '../policy';

/** Where a step or validator may go. An edit is offered only if it leaves its lists no worse than they were. */

/** Stands for a validator wherever a step would be named by its `functionId`. */
export const validatorKind = 'validator';
export const validatorsPath: JsonPath = ['validation', 'validators'];

/** The validators, or one pipeline. */
export interface ItemList {
  path: JsonPath;
  kinds: string[];
  /** Set in a behavior policy. */
  trigger?: Trigger;
}

/** The gap before the item at `index`. */
export interface Slot {
  list: JsonPath;
  index: number;
}

export const samePath = (a: JsonPath, b: JsonPath): boolean => toPointer(a) === toPointer(b);

export const slotOf = (item: JsonPath): Slot => ({ list: item.slice(0, -1), index: Number(item.at(-1)) });

export function listsOf(policy: Policy): ItemList[] {
  const pipelines = pipelinesOf(policy).map((pipeline: Pipeline & Partial<Reaction>) => ({
    path: pipeline.path,
    kinds: pipeline.steps.map(({ functionId }) => functionId),
    trigger: pipeline.trigger,
  }));
  return policy.kind === 'data'
    ? [{ path: validatorsPath, kinds: policy.validators.map(() => validatorKind) }, ...pipelines]
    : pipelines;
}

export const listAt = (policy: Policy, path: JsonPath): ItemList | undefined =>
  listsOf(policy).find((list) => samePath(list.path, path));

/** The index of the step that ends the pipeline, or its length. Nothing added after that would run. */
export function endOf(kinds: readonly string[]): number {
  const terminal = kinds.findIndex((kind) => functionOf(kind)?.ends);
  return terminal === -1 ? kinds.length : terminal;
}

const isScript = (kind: string): boolean => functionOf(kind) === script;

function faultsIn({ path, trigger }: ItemList, kinds: readonly string[]): number {
  const holdsValidators = samePath(path, validatorsPath);
  const decodesAt = kinds.indexOf(deserialize.id);
  const encodesAt = kinds.indexOf(serialize.id);
  const end = endOf(kinds);
  const isMisplaced = (kind: string, at: number): boolean => {
    if (holdsValidators !== (kind === validatorKind) || at > end) return true;
    if (trigger && functionOf(kind)?.triggers.includes(trigger) === false) return true;
    if (kind === deserialize.id) return at !== decodesAt || at > encodesAt;
    if (kind === serialize.id) return at !== encodesAt || decodesAt === -1;
    return isScript(kind) && (decodesAt === -1 || at < decodesAt || at > encodesAt);
  };
  return kinds.filter(isMisplaced).length;
}

const isNoWorse = (list: ItemList, kinds: readonly string[]): boolean =>
  faultsIn(list, kinds) <= faultsIn(list, list.kinds);

/** A script works on a decoded payload, and what is decoded must be encoded again. */
export function withCompanions(kinds: readonly string[], kind: string): string[] {
  if (!isScript(kind) && kind !== deserialize.id && kind !== serialize.id) return [kind];
  const missing = (id: string): string[] => (id === kind || kinds.includes(id) ? [] : [id]);
  return [...missing(deserialize.id), kind, ...missing(serialize.id)];
}

export function canAdd(policy: Policy, slot: Slot, kind: string): boolean {
  const list = listAt(policy, slot.list);
  if (!list || slot.index > endOf(list.kinds)) return false;
  return isNoWorse(list, list.kinds.toSpliced(slot.index, 0, ...withCompanions(list.kinds, kind)));
}

export function canMove(policy: Policy, item: JsonPath, to: Slot): boolean {
  const from = slotOf(item);
  const list = listAt(policy, from.list);
  const kind = list?.kinds[from.index];
  if (!list || kind === undefined) return false;
  const rest = list.kinds.toSpliced(from.index, 1);
  if (!samePath(from.list, to.list)) return isNoWorse(list, rest) && canAdd(policy, to, kind);
  const index = to.index > from.index ? to.index - 1 : to.index;
  return (
    index !== from.index &&
    index >= 0 &&
    index <= rest.length &&
    isNoWorse(list, rest.toSpliced(index, 0, kind))
  );
}
