import { toPointer, type JsonPath } from '../../../../shared/json/pointer';
import { isObject, type Json, type JsonObject } from '../../../../shared/json/value';
import type { SchemaDraftName } from '../../../../shared/schema/json-schema/drafts';
import { forEachSubschema, isKeywordPath } from '../../../../shared/schema/json-schema/subschemas';
import type { Finding } from '../../source-fault';
import { canonicalText } from './keywords';

/** Slips that a meta-schema forbids, but that leave no doubt about which payloads are valid. Real schemas have them. */

const isText = (value: Json): boolean => typeof value === 'string';
const isFlag = (value: Json): boolean => typeof value === 'boolean';

const annotations = Object.entries({
  title: [isText, 'text'],
  description: [isText, 'text'],
  $comment: [isText, 'text'],
  examples: [Array.isArray, 'a list'],
  readOnly: [isFlag, 'true or false'],
  writeOnly: [isFlag, 'true or false'],
  deprecated: [isFlag, 'true or false'],
} as const);

type Note = (path: JsonPath, message: string) => void;

function drop(holder: JsonObject, key: string): void {
  Reflect.deleteProperty(holder, key);
}

function mendLists(schema: JsonObject, draft: SchemaDraftName, note: Note): void {
  for (const keyword of ['required', 'type', 'enum']) {
    const list = schema[keyword];
    if (!Array.isArray(list) || (keyword === 'enum' && draft.length > 1)) continue;
    const distinct = [...new Map(list.map((item) => [canonicalText(item), item])).values()];
    if (distinct.length === list.length) continue;
    note([keyword], `"${keyword}" has the same item twice.`);
    schema[keyword] = distinct;
  }
  if (draft !== '4') return;
  const dependencies = isObject(schema.dependencies) ? schema.dependencies : {};
  const lists = Object.keys(dependencies).map((key) => [dependencies, key, ['dependencies', key]] as const);
  for (const [holder, key, path] of [[schema, 'required', ['required']] as const, ...lists]) {
    if (!Array.isArray(holder[key]) || holder[key].length > 0) continue;
    note(path, 'Draft 4 allows no empty list here, though later drafts do. It checks nothing.');
    drop(holder, key);
  }
}

function mend(schema: JsonObject, draft: SchemaDraftName, note: Note): void {
  mendLists(schema, draft, note);
  const ignore = (keyword: string, message: string): void => {
    note([keyword], message);
    drop(schema, keyword);
  };
  for (const [keyword, [fits, kind]] of annotations) {
    const value = schema[keyword];
    // Draft 4 knows only the first two, and says nothing of the others.
    const isKnown = draft !== '4' || keyword === 'title' || keyword === 'description';
    if (value !== undefined && isKnown && !fits(value)) ignore(keyword, `"${keyword}" should be ${kind}.`);
  }
  if (typeof schema.required === 'boolean')
    ignore(
      'required',
      `This is draft 3's "required", and checks nothing. List the property in its object's "required".`,
    );
  if (draft.length > 1 && typeof schema.$id === 'string' && /^#./.test(schema.$id)) {
    const name = schema.$id.slice(1);
    ignore('$id', `From draft 2019-09 on, an "$id" has no fragment. Remove it, or use "$anchor".`);
    if (/^[A-Za-z][\w.-]*$/.test(name)) schema.$anchor ??= name;
  }
  if (draft !== '4') return;
  for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }))
    if (typeof schema[flag] === 'boolean' && !(bound in schema))
      ignore(flag, `"${flag}" checks nothing without "${bound}".`);
}

/** A copy of the schema without those slips, and a warning for each. */
export function withoutSlips(original: Json, draft: SchemaDraftName): { schema: Json; warnings: Finding[] } {
  const schema = structuredClone(original);
  const warnings: Finding[] = [];
  forEachSubschema(schema, (subschema, at) => {
    if (!isKeywordPath(at)) return;
    mend(subschema, draft, (path, message) =>
      warnings.push({
        severity: 'warning',
        code: 'nonstandard-schema',
        path: toPointer([...at, ...path]),
        message,
      }),
    );
  });
  return { schema, warnings };
}
