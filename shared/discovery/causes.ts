import type { Violation } from '../engine/ports';
import { fieldName } from '../json/field-name';
import { fromPointer } from '../json/pointer';
import { listOf } from '../text/wording';
import type { Norm } from './norm';
import type { Shape } from './observations';
import { anyItem, keysOnlyIn, outlineOf, pathOf, type Outline } from './outline';
import { isLikelyRename } from './renames';

/** Why a shape is invalid, in the words of one who has seen its peers. The validator knows only the schema. */

const syntaxCauses = {
  broken: 'the JSON is cut off or malformed',
  text: 'the payload is text, not JSON',
  binary: 'the payload is binary, not JSON',
  empty: 'the payload is empty',
};

const nameOf = (path: string): string =>
  fieldName(fromPointer(path.replaceAll(anyItem, '0')), { indexes: false }) || 'the payload';
const aType = (type: string): string =>
  type === 'null' ? type : `${/^[ao]/.test(type) ? 'an' : 'a'} ${type}`;

/** Of each kind, what all its normal shapes have, and what any has. */
function keyCauses(outline: Outline, kinds: Shape[][]): Map<string, string> {
  const differences = kinds.map((shapes) => {
    const peers = shapes.slice(0, 100).map(outlineOf);
    const inAll = (lists: { parent: string; key: string }[][]): { parent: string; key: string }[] =>
      (lists[0] ?? []).filter(({ parent, key }) =>
        lists.every((list) => list.some((each) => each.parent === parent && each.key === key)),
      );
    return {
      missing: inAll(peers.map((peer) => keysOnlyIn(peer, outline))),
      extra: inAll(peers.map((peer) => keysOnlyIn(outline, peer))),
    };
  });
  const [{ missing = [], extra = [] } = {}] = differences.sort(
    (a, b) => a.missing.length + a.extra.length - b.missing.length - b.extra.length,
  );
  return new Map(
    missing.map(({ parent, key }) => {
      const beside = extra.filter((each) => each.parent === parent);
      const isSwap = beside.length === 1 && missing.length === 1;
      const renamed = beside.find((each) => isSwap || isLikelyRename(each.key, key));
      const path = pathOf(parent, key);
      return [
        path,
        `${nameOf(path)} is missing${renamed ? `: it seems to be renamed to ${nameOf(pathOf(parent, renamed.key))}` : ''}`,
      ];
    }),
  );
}

function valueCause(outline: Outline, path: string, normal: readonly Shape[]): string | undefined {
  const peers = normal.flatMap((shape) => outlineOf(shape).fields.filter((field) => field.path === path));
  const own = outline.fields.find(
    (field) =>
      field.path === path && !peers.some(({ type, time }) => type === field.type && time === field.time),
  );
  if (!own || peers.length === 0) return undefined;
  const times = [...new Set(peers.flatMap(({ time }) => time?.name ?? []))];
  const types = [...new Set(peers.map(({ type }) => type))];
  if (times.length > 0 && (own.time || types.includes(own.type)))
    return `${nameOf(path)} has another time format: ${own.time ? `${own.time.name}, not` : 'it is not'} ${listOf(times, 'or')}`;
  return `${nameOf(path)} is ${aType(own.type)}, not ${listOf(types.map(aType), 'or')}`;
}

export function causesOf(shape: Shape, violations: readonly Violation[], norm: Norm): string[] {
  if (shape.syntax !== 'json') return [syntaxCauses[shape.syntax]];
  const outline = outlineOf(shape);
  const normal = [...norm.kinds.flat(), ...norm.others].slice(0, 1000);
  const byKey = keyCauses(outline, norm.kinds);
  const causes = violations.flatMap(({ pointer, reason }) => {
    const path = pointer.replace(/\/\d+(?=\/|$)/g, `/${anyItem}`);
    const cause = byKey.get(pointer) ?? valueCause(outline, path, normal);
    // What fits no kind is told by what it lacks of the nearest.
    return cause ?? (pointer === '' && byKey.size > 0 ? [...byKey.values()] : reason);
  });
  return [...new Set(causes)];
}
