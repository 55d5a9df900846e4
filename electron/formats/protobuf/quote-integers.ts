import type { DescExtension, DescField, DescMessage, Registry } from '@bufbuild/protobuf';
import { isWrapperDesc } from '@bufbuild/protobuf/wkt';
import { visit } from 'jsonc-parser';
import type { Diagnostics } from '../../../shared/engine/ports';
import { fieldName } from '../../../shared/json/field-name';
import { parseJson } from '../../../shared/json/parse';
import { valueAt, type JsonPath } from '../../../shared/json/pointer';
import { asObject, asString, type Json } from '../../../shared/json/value';
import { integerIn } from '../exact-numbers';
import { scalarName } from './protobuf-field';

/** Protobuf's JSON takes a 64-bit integer as a number or as text, and the library reads only the text exactly. */

/** The type of what a path leads to, such as `int64`, or `Struct` for anything inside free-form JSON. */
function typeAt(type: DescMessage, value: Json | undefined, path: JsonPath, registry: Registry): string {
  const [key, ...rest] = path;
  if (isWrapperDesc(type)) return scalarName(type.fields[0].scalar);
  if (/^google\.protobuf\.(Struct|Value|ListValue)$/.test(type.typeName)) return 'Struct';
  if (type.typeName === 'google.protobuf.Any') {
    const inner = registry.getMessage(asString(asObject(value)['@type']).replace(/.*\//, ''));
    if (!inner || key === undefined) return '';
    return inner.typeName.startsWith('google.protobuf.')
      ? typeAt(inner, asObject(value).value, rest, registry)
      : typeAt(inner, value, path, registry);
  }
  const field: DescField | DescExtension | undefined =
    type.fields.find(({ name, jsonName }) => key === name || key === jsonName) ??
    registry.getExtension(String(key).slice(1, -1));
  if (!field?.message) return field?.scalar === undefined ? '' : scalarName(field.scalar);
  const steps = field.fieldKind === 'list' || field.fieldKind === 'map' ? 2 : 1;
  return typeAt(field.message, valueAt(value, path.slice(0, steps)), path.slice(steps), registry);
}

/** Outside a string, a number follows one of these. */
const longNumber = /(^|[:,[])\s*-?(\d[\d.]{15}|\d[\d.]*e)/i;

/** The JSON with quotes around each long number that is meant for a 64-bit field. */
export function quoteIntegers(
  json: string,
  type: DescMessage,
  registry: Registry,
  diagnostics: Diagnostics,
): string {
  const value = longNumber.test(json) ? parseJson(json).value : undefined;
  if (value === undefined) return json;
  let [quoted, end] = ['', 0];
  visit(json, {
    onLiteralValue(literal, offset, length, _line, _column, pathOf) {
      const token = json.slice(offset, offset + length);
      if (typeof literal !== 'number' || !longNumber.test(token)) return;
      const [target, whole] = [typeAt(type, value, pathOf(), registry), integerIn(token)];
      if (target === 'Struct' && /^-?\d+$/.test(token) && String(literal) !== token)
        diagnostics.warn(
          `Serializing rounded ${fieldName(pathOf(), { indexes: false }) || 'the payload'}: a Struct holds numbers as doubles.`,
        );
      if (!target.endsWith('64')) return;
      quoted += `${json.slice(end, offset)}"${whole ?? token}"`;
      end = offset + length;
    },
  });
  return quoted + json.slice(end);
}
