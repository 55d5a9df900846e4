import { asArray, asObject, isObject, type Json, type JsonObject } from '../json/value';
import { createInference } from '../schema/infer';
import type { TimeFormat } from '../schema/time-formats';
import type { Norm } from './norm';
import type { Shape } from './observations';
import { anyItem, outlineOf, pathOf } from './outline';

/** A group's schema: what `schema infer` makes of its normal shapes, less all that tomorrow's traffic could break. */

/** By type and path. Undefined stands for a value that is no time. */
type FormatsByField = Map<string, Set<TimeFormat | undefined>>;

function formatsIn(shapes: readonly Shape[]): FormatsByField {
  const formats: FormatsByField = new Map();
  for (const { type, path, time } of shapes.flatMap((shape) => outlineOf(shape).fields))
    formats.set(`${type} ${path}`, (formats.get(`${type} ${path}`) ?? new Set()).add(time));
  return formats;
}

function timeKeywords(path: string, normal: FormatsByField, outvoted: FormatsByField): JsonObject {
  const only = (type: string): TimeFormat[] => {
    const found = normal.get(`${type} ${path}`) ?? new Set();
    return found.has(undefined) ? [] : ([...found] as TimeFormat[]);
  };
  const [texts, [epoch, secondEpoch]] = [only('string'), only('number')];
  const [minimum, maximum] = epoch?.range ?? [];
  // Bounds are written only where they tell a device from its peers.
  const isContested = [...(outvoted.get(`number ${path}`) ?? [])].some((format) => format !== epoch);
  return {
    ...(texts.length > 0 && {
      description: `A time: ${texts.map(({ name }) => name).join(', or ')}.`,
      pattern: texts.map(({ pattern }) => pattern).join('|'),
    }),
    ...(epoch &&
      !secondEpoch &&
      isContested && { description: `A time in ${epoch.name}.`, minimum, maximum }),
  };
}

function infer(shapes: readonly Shape[], outvoted: FormatsByField): JsonObject {
  const inference = createInference();
  for (const shape of shapes) inference.add(JSON.stringify(outlineOf(shape).value));
  const normal = formatsIn(shapes);

  function loosened({ type, properties, items, required, $schema }: JsonObject, path: string): JsonObject {
    // Whole numbers today may have fractions tomorrow, and a field that was always null may get any value.
    const types = [type ?? []].flat().map((name) => (name === 'integer' ? 'number' : name));
    const members = Object.entries(asObject(properties)).map(([key, inner]) => [
      key,
      loosened(asObject(inner), pathOf(path, key)),
    ]);
    return {
      ...($schema && { $schema }),
      ...(type !== 'null' && { type: types.length === 1 ? types[0] : types }),
      ...timeKeywords(path, normal, outvoted),
      ...(properties && { properties: Object.fromEntries(members) as JsonObject }),
      ...(required && { required }),
      ...(items && { items: loosened(asObject(items), `${path}/${anyItem}`) }),
    };
  }
  return loosened(inference.schema(), '');
}

/** What a kind's schema asks beyond the group's. Undefined if nothing. */
function demands(own: JsonObject, common: JsonObject, path: string, norm: Norm): JsonObject | undefined {
  const required = asArray(own.required).filter((key) => !asArray(common.required).includes(key));
  const members = Object.entries(asObject(own.properties)).flatMap(([key, inner]): [string, Json][] => {
    const more = demands(
      asObject(inner),
      asObject(asObject(common.properties)[key]),
      pathOf(path, key),
      norm,
    );
    return more ? [[key, more]] : [];
  });
  const { type, pattern } = own;
  const asked = {
    ...(norm.typedByKind.has(path) && path !== '' && { type, ...(pattern && { pattern }) }),
    ...(members.length > 0 && { properties: Object.fromEntries(members) }),
    ...(required.length > 0 && { required }),
  };
  return Object.keys(asked).length > 0 ? asked : undefined;
}

/** Whether all that meets `narrow` meets `wide` too, as far as a look at them shows. */
const implies = (narrow: Json | undefined, wide: Json | undefined): boolean =>
  isObject(wide)
    ? Object.entries(wide).every(([keyword, value]) =>
        keyword === 'required' && Array.isArray(value)
          ? value.every((key) => asArray(asObject(narrow).required).includes(key))
          : implies(asObject(narrow)[keyword], value),
      )
    : JSON.stringify(narrow) === JSON.stringify(wide);

/** Types stand once, for all kinds, so that a fault gets a plain message. Each kind adds the fields that it needs. */
export function schemaOf(norm: Norm): JsonObject {
  const outvoted = formatsIn(norm.outvoted);
  const common = infer([...norm.kinds.flat(), ...norm.others], outvoted);
  const kinds =
    norm.kinds.length > 1
      ? norm.kinds.map((shapes) => demands(infer(shapes, outvoted), common, '', norm) ?? {})
      : [];
  const anyOf = kinds.filter(
    (kind, at) =>
      !kinds.some(
        (other, index) => index !== at && implies(kind, other) && (index < at || !implies(other, kind)),
      ),
  );
  const [only = {}] = anyOf;
  return anyOf.length > 1 || Object.keys(only).length > 0 ? { ...common, anyOf } : common;
}
