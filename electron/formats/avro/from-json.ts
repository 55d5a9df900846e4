import type { Type, types } from 'avsc';
import { fieldName } from '../../../shared/json/field-name';
import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import { isObject, type Json, type JsonObject } from '../../../shared/json/value';
import { listOf, shorten } from '../../../shared/text/wording';
import { DecodeError } from '../codec';
import { integerOf, numberOf, typedText } from '../exact-numbers';
import { branchesOf, declarationOf, elementTypeOf, fieldsOf, kindOf, typeNameOf } from './avro-type';

/** From JSON, with its long numbers hidden, to what the library writes. A union is just its value. */

interface Place {
  path: JsonPath;
  /** The fields whose defaults are being read. In a default, bytes are one character each, and not base64. */
  defaults: types.Field[];
}

export const describeType = (type: Type): string =>
  kindOf(type) === 'enum' ? listOf((type as types.EnumType).symbols.slice(0, 8), 'or') : typeNameOf(type);

const decodeError = (path: JsonPath, reason: string): DecodeError =>
  new DecodeError(`${fieldName(path) || 'The payload'} ${reason}.`, { pointer: toPointer(path) });

const inside = (place: Place, key: string | number): Place => ({ ...place, path: [...place.path, key] });

/** Throws a DecodeError if the field has no default, or one that is not of its type. */
export function defaultOf(field: types.Field, place: Place = { path: [field.name], defaults: [] }): unknown {
  const value = declarationOf(field).default;
  if (value === undefined || place.defaults.includes(field)) throw decodeError(place.path, 'is missing');
  return fromJson(field.type, value, { ...place, defaults: [...place.defaults, field] });
}

function recordFrom(type: Type, value: JsonObject, place: Place): unknown {
  const fields = fieldsOf(type);
  const unknown = Object.keys(value).find((name) => !fields.some((field) => field.name === name));
  if (unknown !== undefined && place.defaults.length === 0)
    throw decodeError([...place.path, unknown], `is not a field of ${type.name}`);
  return Object.fromEntries(
    fields.map((field) => {
      const at = inside(place, field.name);
      const isGiven = Object.hasOwn(value, field.name);
      return [
        field.name,
        isGiven ? fromJson(field.type, value[field.name] ?? null, at) : defaultOf(field, at),
      ];
    }),
  );
}

/** Undefined, which no type takes, if it cannot be one. */
function scalarFrom(kind: string, value: Json, { defaults }: Place): unknown {
  const number = numberOf(value);
  if (kind === 'long')
    return typeof value === 'string' && /^-?\d{16,19}$/.test(value) ? BigInt(value) : integerOf(value);
  if (kind === 'float' || kind === 'double')
    return typeof value === 'string' && /^(NaN|-?Infinity)$/.test(value) ? Number(value) : number;
  if (number !== undefined) return number;
  if ((kind !== 'bytes' && kind !== 'fixed') || typeof value !== 'string') return value;
  return Buffer.from(value, defaults.length > 0 ? 'latin1' : 'base64');
}

/** A branch that would round the number, or take a word for one, is tried last. A default takes the first that fits. */
function branchesFor(type: Type, value: Json, { defaults }: Place): Type[] {
  const number = numberOf(value);
  const isLong =
    integerOf(value) !== undefined && !Number.isSafeInteger(number) && !/e/i.test(typedText(value));
  const isLossy = (branch: Type): boolean =>
    defaults.length === 0 &&
    ['float', 'double'].includes(kindOf(branch)) &&
    (number === undefined || isLong || (kindOf(branch) === 'float' && Math.fround(number) !== number));
  return branchesOf(type).toSorted((a, b) => Number(isLossy(a)) - Number(isLossy(b)));
}

/** Throws a DecodeError. */
export function fromJson(type: Type, value: Json, place: Place = { path: [], defaults: [] }): unknown {
  const kind = kindOf(type);
  if (kind === 'record' && isObject(value)) return recordFrom(type, value, place);
  if (kind === 'map' && isObject(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, inner = null]) => [
        key,
        fromJson(elementTypeOf(type), inner, inside(place, key)),
      ]),
    );
  if (kind === 'array' && Array.isArray(value))
    return value.map((item, index) => fromJson(elementTypeOf(type), item, inside(place, index)));
  if (kind === 'union') {
    let deeper: DecodeError | undefined;
    for (const branch of branchesFor(type, value, place)) {
      try {
        const inner = fromJson(branch, value, place);
        return inner === null ? null : { [branch.branchName ?? '']: inner };
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        if (error.place.pointer !== toPointer(place.path)) deeper ??= error;
      }
    }
    if (deeper) throw deeper;
  } else if (typeof value !== 'object' || kind === 'null') {
    const scalar = scalarFrom(kind, value, place);
    if (type.isValid(scalar)) return scalar;
  }
  const shown = shorten(typedText(value), 40);
  throw decodeError(place.path, `is ${shown}, not ${describeType(type)}`);
}
