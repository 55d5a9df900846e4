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

interface Level {
  depth: number;
  declared: Map<string, OutlineRow>;
  /** The names that are required whichever alternative holds, each with the place that says so. */
  demanded: Map<string, JsonPath>;
}

export function outlineOfJsonSchema(document: Json): OutlineRow[] {
  const rows: OutlineRow[] = [];
  let visits = 0;
  const targetOf = ({ $ref }: JsonObject): JsonPath | undefined =>
    typeof $ref === 'string' && $ref.startsWith('#') ? pathOfFragment(document, $ref.slice(1)) : undefined;

  /** The fields of one value, wherever its schema declares or requires them. */
  function list(path: JsonPath, depth: number, open: Json[]): void {
    const level: Level = { depth, declared: new Map(), demanded: new Map() };
    walk(path, level, open, true);
    for (const [name, at] of level.demanded) {
      const row = level.declared.get(name);
      if (row) row.required = true;
      else if (rows.length < maxOutlineRows)
        rows.push({ depth, name, type: 'not declared', required: true, place: { path: toPointer(at) } });
    }
  }

  /** `open` holds the schemas that this one is inside of, so that a recursive one is listed once. */
  function walk(path: JsonPath, level: Level, open: Json[], alwaysApplies: boolean): void {
    const { depth } = level;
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
    for (const [index, name] of asArray(schema.required).entries())
      if (alwaysApplies && typeof name === 'string') level.demanded.set(name, [...path, 'required', index]);
    for (const [name, inner] of Object.entries(asObject(schema.properties))) {
      if (rows.length >= maxOutlineRows) return;
      const at = [...path, 'properties', name];
      const target = targetOf(asObject(inner));
      const type =
        inner === false
          ? 'not allowed'
          : typeText({ ...asObject(target && valueAt(document, target)), ...asObject(inner) });
      const row = { depth, name, type, required: required.has(name), place: { path: toPointer(at) } };
      rows.push(row);
      level.declared.set(name, row);
      list(at, depth + 1, within);
    }
    const referred = targetOf(schema);
    if (referred) walk(referred, level, within, alwaysApplies);
    for (const key of ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'items']) {
      const inner = schema[key];
      const branches = Array.isArray(inner) ? inner.map((_, index) => [key, index]) : [[key]];
      const applies = alwaysApplies && (key === 'allOf' || !Array.isArray(inner));
      for (const branch of branches) walk([...path, ...branch], level, within, applies);
    }
  }
  list([], 0, []);
  return rows;
}
