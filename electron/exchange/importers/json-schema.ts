import { posix } from 'node:path';
import type { ImportOptions, Link } from '../../../shared/exchange/incoming';
import { hasSchemaKeywords } from '../../../shared/exchange/recognise';
import { Failure } from '../../../shared/failure';
import { asObject, isObject, type Json, type JsonObject } from '../../../shared/json/value';
import { draftUris } from '../../../shared/schema/json-schema/drafts';
import { referencesOutOf } from '../../../shared/schema/json-schema/references';
import { forEachSubschema, isKeywordPath } from '../../../shared/schema/json-schema/subschemas';
import { asSchema, type FileContent, type Importer, type ImportFile } from './importer';
import { findSchemaFile, isTypeName } from './json-references';
import { keyOf, type Place } from './neighbours';

const holdsSchemas = (value: Json | undefined): boolean =>
  Object.values(asObject(value)).every((each) => isObject(each) || typeof each === 'boolean');

/** Whether a file that nobody named is plainly a JSON Schema, and not a sample payload or a tool's settings. */
function looksLikeSchema({ value, path }: ImportFile): boolean {
  if (!isObject(value)) return false;
  if (typeof value.$schema === 'string') return /json-schema\.org/i.test(value.$schema);
  if (/[.-](json-?)?schema(\.\w+)?$/i.test(path)) return true;
  if ('@context' in value || !holdsSchemas(value.properties)) return false;
  if (value.type !== undefined) return [value.type].flat().every(isTypeName);
  return hasSchemaKeywords(value) || (isObject(value.definitions) && holdsSchemas(value.definitions));
}

/** The draft of a schema that names none, if it has keywords that the default draft would refuse. */
function olderDraftOf(root: JsonObject): '4' | '7' | undefined {
  let draft: '4' | '7' | undefined;
  forEachSubschema('$schema' in root ? undefined : root, (schema, path) => {
    if (!isKeywordPath(path)) return;
    if ([schema.exclusiveMinimum, schema.exclusiveMaximum].some((each) => typeof each === 'boolean'))
      draft = '4';
    else if (Array.isArray(schema.items)) draft ??= '7';
  });
  return draft;
}

const linksOf = (file: ImportFile, options: ImportOptions): (Link & { place: Place })[] =>
  referencesOutOf(file.value).flatMap((reference) => {
    const place = findSchemaFile(file, reference, options);
    return place ? { address: reference.address, base: reference.base, location: keyOf(place), place } : [];
  });

/** A file as a JSON Schema, whatever it looks like. */
export function readJsonSchema(file: ImportFile, options: ImportOptions): FileContent {
  const draft = olderDraftOf(asObject(file.value));
  const text = draft
    ? file.text.replace(
        /\{(\s*)/,
        (start, space: string) => `${start}"$schema": "${draftUris[draft]}#",${space}`,
      )
    : file.text;
  const folder = posix.basename(posix.dirname(file.path));
  const id = /^schema$/i.test(file.id) && !file.isNamed && folder !== '.' ? folder : file.id;
  const links = linksOf(file, options);
  const origin = { location: keyOf(file), links: links.map(({ place, ...link }) => link) };
  return {
    items: asSchema({ ...file, id, text }, 'json').items.map((item) => ({ ...item, ...origin })),
    notes: draft && [
      `it names no draft and has keywords of draft ${draft}, so that was added as its $schema`,
    ],
    refersTo: links.map(({ place }) => place),
  };
}

export const jsonSchema: Importer = {
  recognises: ({ value }) => value !== undefined,
  read(file, options) {
    const isApi = ['openapi', 'swagger', 'asyncapi'].some((key) => key in asObject(file.value));
    if (!file.isNamed && (isApi || !looksLikeSchema(file))) return undefined;
    if (isApi) throw new Failure('It describes an API, and as a JSON Schema it would accept any payload.');
    if (isObject(file.value) || typeof file.value === 'boolean') return readJsonSchema(file, options);
    throw new Failure(
      'It is not a policy, a schema or a list of those. To make a schema from samples, use "sluice schema infer".',
    );
  },
};
