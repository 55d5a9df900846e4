import { parseJson } from '../../json/parse';
import { valueAt, type JsonPath } from '../../json/pointer';
import { asArray, asObject, asString, type Json } from '../../json/value';
import { functionOf } from '../functions/table';
import { freeId } from '../id';
import { stepsOf, type Policy } from '../policy';
import { usesOf } from '../references';
import { newStep } from './new-items';
import {
  canAdd,
  canMove,
  listAt,
  samePath,
  slotOf,
  validatorKind,
  withCompanions,
  type Slot,
} from './placement';
import { put, sourceAt, sourceFor, spliceList } from './text';

/** The gestures of the canvas, as pure edits of a policy's text. One that is not legal gives undefined. */

export interface PolicyText {
  text: string;
  /** What `text` reads as. */
  policy: Policy;
}

export interface Edited {
  text: string;
  /** The part that the edit made or moved, or the place that it left. */
  path: JsonPath;
}

export function kindOfSource(source: string): string {
  const item = asObject(parseJson(source).value);
  return 'type' in item && !('functionId' in item) ? validatorKind : asString(item.functionId);
}

function withFreeId(source: string, taken: Set<string>): string {
  const wanted = asString(asObject(parseJson(source).value).id);
  if (wanted === '') return source;
  const id = taken.has(wanted) ? freeId(wanted.replace(/-\d+$/, ''), (other) => taken.has(other)) : wanted;
  taken.add(id);
  return id === wanted ? source : put(source, ['id'], id);
}

function place(
  { text, policy }: PolicyText,
  slot: Slot,
  source: string,
  takenIds: string[],
  schemaId = '',
): Edited {
  const kind = kindOfSource(source);
  const kinds = withCompanions(listAt(policy, slot.list)?.kinds ?? [], kind);
  const guesses = { schemaId: schemaId || usesOf(policy).find((use) => use.kind === 'schema')?.id };
  const taken = new Set(takenIds);
  const added = kinds.map((each) => {
    const companion = each === kind ? undefined : functionOf(each);
    return withFreeId(companion ? sourceFor(text, newStep(companion, guesses)) : source, taken);
  });
  return {
    text: spliceList(text, slot.list, slot.index, 0, added),
    path: [...slot.list, slot.index + kinds.indexOf(kind)],
  };
}

/** Adds a step or validator, given as JSON text. `schemaId` is for the steps that a script brings. */
export function insertItem(
  draft: PolicyText,
  slot: Slot,
  source: string,
  schemaId?: string,
): Edited | undefined {
  if (!canAdd(draft.policy, slot, kindOfSource(source))) return undefined;
  const ids = stepsOf(draft.policy).map(({ id }) => id);
  return place(draft, slot, source, ids, schemaId);
}

export function duplicateItem(draft: PolicyText, path: JsonPath): Edited | undefined {
  const { list, index } = slotOf(path);
  const source = sourceAt(draft.text, path);
  return source === undefined ? undefined : insertItem(draft, { list, index: index + 1 }, source);
}

export function moveItem({ text, policy }: PolicyText, path: JsonPath, to: Slot): Edited | undefined {
  const source = sourceAt(text, path);
  if (source === undefined || !canMove(policy, path, to)) return undefined;
  const from = slotOf(path);
  const without = spliceList(text, from.list, from.index, 1, []);
  if (samePath(from.list, to.list)) {
    const index = to.index > from.index ? to.index - 1 : to.index;
    return { text: spliceList(without, to.list, index, 0, [source]), path: [...to.list, index] };
  }
  const neighbours = asArray(valueAt(policy.document, to.list)).map((step) => asString(asObject(step).id));
  return place({ text: without, policy }, to, source, neighbours);
}

/** Takes out an entry of any list: a step, a validator, a schema of a validator, a branch. */
export function removeItem({ text }: PolicyText, path: JsonPath): Edited {
  const { list, index } = slotOf(path);
  return { text: spliceList(text, list, index, 1, []), path };
}

export function appendItem({ text, policy }: PolicyText, list: JsonPath, value: Json): Edited {
  const index = asArray(valueAt(policy.document, list)).length;
  return { text: spliceList(text, list, index, 0, [sourceFor(text, value)]), path: [...list, index] };
}
