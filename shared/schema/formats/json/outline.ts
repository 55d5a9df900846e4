import { toPointer, valueAt, type JsonPath } from '../../../json/pointer';
import { asArray, asObject, asString, isObject, type Json, type JsonObject } from '../../../json/value';
import { shorten } from '../../../text/wording';
import { showLongNumbers } from '../../json-schema/long-numbers';
import { pathOfFragment } from '../../json-schema/references';
import { maxOutlineDepth, maxOutlineRows, type OutlineRow } from '../../outline';

const textOf = (value: Json | undefined): string => showLongNumbers(JSON.stringify(value ?? null));

function limitsOf(low: Json | undefined, high: Json | undefined, unit = ''): string[] {
  const [min, max] = [low, high].map(textOf).map((text) => (/^-?\d/.test(text) ? text : ''));
  if (!min && !max) return [];
  return [`${min && max ? `${min} to ${max}` : min ? `from ${min}` : `up to ${max}`}${unit}`];
}

function typeText(schema: JsonObject): string {
  const choices = 'const' in schema ? [schema.const ?? null] : asArray(schema.enum);
  if (choices.length > 0) return shorten(choices.slice(0, 20).map(textOf).join(' | '));
  const named =
    [schema.type].flat().map(asString).join(' | ') || asString(schema.$ref).replace(/^.*\/(?=.)/, '');
  const itemType = asString(asObject(schema.items).type);
  return [
    (named === 'array' && itemType ? `${itemType}[]` : named) ||
      ['oneOf', 'anyOf', 'allOf'].find((key) => key in schema) ||
      'any',
    ...[asString(schema.format)].filter(Boolean),
    ...limitsOf(schema.minimum, schema.maximum),
    ...limitsOf(schema.minLength, schema.maxLength, ' long'),
    ...limitsOf(schema.minItems, schema.maxItems, ' items'),
  ].join(', ');
}

export function outlineOfJsonSchema(document: Json): OutlineRow[] {
  const rows: OutlineRow[] = [];
  let visits = 0;
  const targetOf = ({ $ref }: JsonObject): JsonPath | undefined =>
    typeof $ref === 'string' && $ref.startsWith('#') ? pathOfFragment(document, $ref.slice(1)) : undefined;

  /** `open` holds the schemas that this one is inside of, so that a recursive one is listed once. */
  function walk(path: JsonPath, depth: number, open: Json[]): void {
    const schema = valueAt(document, path);
    if (
      !isObject(schema) ||
      open.includes(schema) ||
      depth > maxOutlineDepth ||
      ++visits > 5 * maxOutlineRows
    )
      return;
    const within = [...open, schema];
    const required = new Set(asArray(schema.required));
    for (const [name, inner] of Object.entries(asObject(schema.properties))) {
      if (rows.length >= maxOutlineRows) return;
      const at = [...path, 'properties', name];
      const target = targetOf(asObject(inner));
      const type =
        inner === false
          ? 'not allowed'
          : typeText({ ...asObject(target && valueAt(document, target)), ...asObject(inner) });
      rows.push({ depth, name, type, required: required.has(name), place: { path: toPointer(at) } });
      walk(at, depth + 1, within);
    }
    const branches = ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'items'].flatMap((key) =>
      Array.isArray(schema[key]) ? schema[key].map((_, index) => [...path, key, index]) : [[...path, key]],
    );
    for (const branch of [targetOf(schema), ...branches]) if (branch) walk(branch, depth, within);
  }
  walk([], 0, []);
  return rows;
}
