import {
  fromSchemaBody,
  fromScriptBody,
  type SchemaBody,
  type ScriptBody,
} from '../dialects/data-hub/bodies';
import type { Decode } from '../dialects/definition';
import { fromMapsConfig, isMapsConfig } from '../dialects/maps/bodies';
import { Failure } from '../failure';
import { setValue } from '../json/edit';
import { formatJson, itemsAt, membersOf } from '../json/format';
import { parseJson } from '../json/parse';
import { asArray, asObject, asString, isObject, type Json, type JsonObject } from '../json/value';
import type { Incoming } from './incoming';

/** Tells from its content what a JSON file holds. */

export interface JsonFile {
  text: string;
  value: Json;
  /** How messages call it. */
  from: string;
  /** The id of what has none inside. */
  fallbackId: string;
  decode: Decode;
}

type Shape = 'policy' | 'test' | 'schema-body' | 'script-body' | 'maps-config';

const presetLists = ['schemas', 'scripts', 'dataPolicies', 'behaviorPolicies'];
const policyParts = ['validation', 'onSuccess', 'onFailure', 'behavior', 'onTransitions'];

export const hasSchemaKeywords = (value: JsonObject): boolean =>
  ['$schema', '$ref', '$defs', 'properties', 'allOf', 'anyOf', 'oneOf'].some((key) => key in value);

function shapeOf(value: Json | undefined): Shape | undefined {
  if (typeof value === 'string') return isMapsConfig(parseJson(value).value) ? 'maps-config' : undefined;
  if (!isObject(value) || hasSchemaKeywords(value)) return undefined;
  const hasId = typeof value.id === 'string';
  if ('schemaDefinition' in value || (hasId && (value.type === 'JSON' || value.type === 'PROTOBUF')))
    return 'schema-body';
  if ('functionType' in value || (hasId && typeof value.source === 'string' && !('type' in value)))
    return 'script-body';
  if (isObject(value.matching) || (hasId && policyParts.some((key) => key in value))) return 'policy';
  if (asArray(value.steps).some((step) => 'event' in asObject(step))) return 'test';
  return isMapsConfig(value) ? 'maps-config' : undefined;
}

/** A policy without the times that a broker adds to it. */
export const withoutStamps = (text: string): string =>
  ['createdAt', 'lastUpdatedAt'].reduce(
    (rest, key) => (rest.includes(key) ? setValue(rest, [key], undefined) : rest),
    text,
  );

function readOne(file: JsonFile, shape: Shape): Incoming {
  const { value, from, decode } = file;
  const body = asObject(value);
  if (shape === 'maps-config') {
    const { id, source } = fromMapsConfig(typeof value === 'string' ? value : file.text);
    return { kind: 'schema', id: id || file.fallbackId, from, source };
  }
  const id = asString(body.id) || file.fallbackId;
  if (shape === 'policy' || shape === 'test')
    return { kind: shape, id, from, text: withoutStamps(file.text) };
  const version = Number(body.version);
  const history = Number.isInteger(version) &&
    version > 0 &&
    version < 1e9 && { version, isFrozen: 'createdAt' in body };
  return shape === 'schema-body'
    ? { kind: 'schema', id, from, source: fromSchemaBody({ ...body, id } as SchemaBody, decode), ...history }
    : { kind: 'script', id, from, source: fromScriptBody({ ...body, id } as ScriptBody, decode), ...history };
}

/** The keys under which a list response or a preset holds its entries. `''` is the value itself. */
function listsOf(value: Json): string[] | undefined {
  if (Array.isArray(value)) return value.some(shapeOf) ? [''] : undefined;
  const object = asObject(value);
  if (hasSchemaKeywords(object) || 'type' in object) return undefined;
  const presets = presetLists.filter((key) => Array.isArray(object[key]));
  if (presets.length > 0) return presets;
  const isAlone = (key: string): boolean =>
    Object.keys(object).every((each) => each === key || each === '_links');
  const key = ['items', 'data'].find((each) => {
    const list = object[each];
    return Array.isArray(list) && (list.length === 0 ? isAlone(each) : list.some(shapeOf));
  });
  return key === undefined ? undefined : [key];
}

export const holdsBodies = (value: Json): boolean => (shapeOf(value) ?? listsOf(value)) !== undefined;

/** The policies, REST bodies and MAPS configs in a file, alone or in lists. Undefined if it is none of those. */
export function recognise(file: JsonFile): Incoming[] | undefined {
  const shape = shapeOf(file.value);
  if (shape) return [readOne(file, shape)];
  const lists = listsOf(file.value);
  const members = lists && membersOf(file.text);
  return lists?.flatMap((key) =>
    itemsAt(members?.get(key) ?? file.text, []).map((text, index) => {
      const value = parseJson(text).value ?? null;
      const entry = shapeOf(value);
      if (entry) return readOne({ ...file, value, text: formatJson(text) }, entry);
      throw new Failure(`Entry ${index + 1}${key && ` of "${key}"`} is not a policy, a schema or a script.`);
    }),
  );
}
