import type { Node } from 'jsonc-parser';
import { asArray, isObject, sameJson, type Json } from '../json/value';
import { whoChanged, type Difference, type Merge, type Picker, type Versions } from './difference';
import { interleave, itemKeys } from './item-keys';
import { layoutOf, movedText, readDocument } from './json-layout';
import { endOf } from '../json/tree';

/** Merges JSON by path. The result is here's text, with only the picked values written anew. */

/** One side at one path: what counts in a comparison, and where it is written. Either may be missing. */
interface Slot {
  meaning?: Json;
  node?: Node;
}

type Slots = [here: Slot, there: Slot, base: Slot];
/** Gives a value's text, or undefined to leave it out. `indent` begins its line. */
type Writer = (pick: Picker, indent: string) => string | undefined;

const memberNodes = (node?: Node): Map<string, Node | undefined> =>
  new Map(
    (node?.type === 'object' ? (node.children ?? []) : []).map(({ children: [key, value] = [] }) => [
      key?.value as string,
      value,
    ]),
  );

function membersOf({ meaning, node }: Slot): Map<string, Slot> {
  const members = new Map<string, Slot>([...memberNodes(node)].map(([key, inner]) => [key, { node: inner }]));
  for (const [key, value] of Object.entries(isObject(meaning) ? meaning : {}))
    members.set(key, { ...members.get(key), meaning: value });
  return members;
}

/** Each side's children by key, if the value can be merged part by part. */
function childrenOf(slots: Slots): Map<string, Slot>[] | undefined {
  const [here, there, base] = slots;
  const are = (test: (value: unknown) => boolean): boolean =>
    !!here.node &&
    test(here.meaning) &&
    test(there.meaning) &&
    (base.meaning === undefined || test(base.meaning));
  // Of two equal keys only the last counts, and removing it would bring the first to life.
  if (are(isObject))
    return memberNodes(here.node).size === here.node?.children?.length ? slots.map(membersOf) : undefined;
  const known = slots.filter(({ meaning }) => meaning !== undefined);
  const keys = are(Array.isArray) ? itemKeys(known.map(({ meaning }) => asArray(meaning))) : undefined;
  return (
    keys &&
    slots.map(({ meaning, node }, side) => {
      const items = asArray(meaning);
      return new Map(keys[side]?.map((key, at) => [key, { meaning: items[at], node: node?.children?.[at] }]));
    })
  );
}

/** All three must be JSON. `meaningOf` parses one, less all that makes no difference. */
export function mergeJson(versions: Versions, meaningOf: (text: string) => Json | undefined): Merge {
  const texts = [versions.here, versions.there, versions.base ?? ''] as const;
  const documents = [readDocument(texts[0]), readDocument(texts[1]), readDocument(texts[2])] as const;
  const [own] = documents;
  const hasBase = versions.base !== undefined;
  const differences: Difference[] = [];

  const textOf = (side: 0 | 1 | 2, { node, meaning }: Slot, indent = '', unit = '  '): string | undefined =>
    node ? movedText(documents[side], node, indent, unit) : JSON.stringify(meaning);

  function note(path: string[], rest: Omit<Difference, 'id' | 'place'>, suffix = ''): Difference {
    const place = `${path.join(' › ') || 'The whole file'}${suffix}`;
    differences.push({ id: JSON.stringify(path) + suffix, place, ...rest });
    return differences.at(-1) as Difference;
  }

  function orderOf(path: string[], [here = [], there = [], base = []]: string[][]): Difference | undefined {
    const among = (keys: string[], ...others: string[][]): string => {
      const sets = others.map((other) => new Set(other));
      return keys.filter((key) => sets.every((set) => set.has(key))).join('\n');
    };
    if (among(here, there) === among(there, here)) return undefined;
    const old = among(base, here, there);
    const [isHereAsBase, isThereAsBase] = [
      among(here, there, base) === old,
      among(there, here, base) === old,
    ];
    const changed = isHereAsBase === isThereAsBase ? 'both' : whoChanged(isHereAsBase, isThereAsBase);
    const orders = { base: old || undefined, here: among(here, there), there: among(there, here) };
    return note(path, { changed, ...orders }, ' (order)');
  }

  function container(path: string[], node: Node, children: Map<string, Slot>[]): Writer {
    const keys = children.map((side) => [...side.keys()]);
    const [hereKeys = [], thereKeys = []] = keys;
    const order = node.type === 'array' ? orderOf(path, keys) : undefined;
    const writers = new Map(
      interleave(hereKeys, thereKeys).map((key) => [
        key,
        merge([...path, key], children.map((side) => side.get(key) ?? {}) as Slots),
      ]),
    );
    const layout = layoutOf(own, node);
    return (pick, indent) => {
      const inOrder = order && pick(order) === 'there' ? interleave(thereKeys, hereKeys) : writers.keys();
      let text = '';
      for (const key of inOrder) {
        const value = writers.get(key)?.(pick, layout.indent ?? indent);
        if (value === undefined) continue;
        const old = children[0]?.get(key)?.node;
        const child = node.type === 'array' ? old : old?.parent;
        const name = old && child ? own.text.slice(child.offset, old.offset) : `${JSON.stringify(key)}: `;
        text += (text ? layout.separator(child) : '') + (node.type === 'array' ? '' : name) + value;
      }
      const isEmptied = text === '' && !!node.children?.length;
      return isEmptied ? `${layout.open[0]}${layout.close.at(-1)}` : layout.open + text + layout.close;
    };
  }

  function merge(path: string[], slots: Slots): Writer {
    const [here, there, base] = slots;
    const asItIs = here.node && own.text.slice(here.node.offset, endOf(here.node));
    if (sameJson(here.meaning, there.meaning)) return () => asItIs;
    const children = childrenOf(slots);
    if (here.node && children) return container(path, here.node, children);
    const difference = note(path, {
      changed: hasBase
        ? whoChanged(sameJson(base.meaning, here.meaning), sameJson(base.meaning, there.meaning))
        : 'both',
      ...{ here: textOf(0, here), there: textOf(1, there), base: textOf(2, base) },
    });
    return (pick, indent) => (pick(difference) === 'there' ? textOf(1, there, indent, own.unit) : asItIs);
  }

  const roots = documents.map(({ text, root }) => (root ? { meaning: meaningOf(text), node: root } : {}));
  const write = merge([], roots as Slots);
  const [start, end] = own.root ? [own.root.offset, endOf(own.root)] : [0, 0];
  return {
    differences,
    resultOf: (pick) => own.text.slice(0, start) + (write(pick, '') ?? '') + own.text.slice(end),
  };
}
