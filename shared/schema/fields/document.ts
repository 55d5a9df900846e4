import { duplicateKeys } from '../../json/duplicate-keys';
import { describeFault, parseJson } from '../../json/parse';
import { toPointer, valueAt, type JsonPath } from '../../json/pointer';
import { asObject, isObject, type Json, type JsonObject } from '../../json/value';
import { quote } from '../../text/wording';
import { defaultDraft, draftOf, isLegacy, type SchemaDraftName } from '../json-schema/drafts';
import { hideRoundedIntegers } from '../json-schema/long-numbers';
import { absolute, addressOf, pathOfFragment, splitReference } from '../json-schema/references';
import { forEachSubschema } from '../json-schema/subschemas';

/** A JSON Schema as the Fields editor reads it. Every edit takes one, and gives a new text. */
export interface SchemaDocument {
  text: string;
  value: Json;
  draft: SchemaDraftName;
  /** The `$ref`s that stay inside the document, by the pointer of the schema that has each. */
  references: Map<string, LocalReference>;
  /** How many of those lead to each pointer. */
  referrers: Map<string, number>;
  /** The pointers of the root and of the schemas with an `$id`, which is where a `#/…` inside them starts. */
  resources: Set<string>;
}

export interface LocalReference {
  from: JsonPath;
  target: JsonPath;
  /** What stands before the `#`. */
  address: string;
  /** Where its pointer starts. Undefined if it names an anchor. */
  start?: JsonPath;
}

export interface Unreadable {
  message: string;
  place: { path?: string; line?: number; column?: number };
}

export interface Edited {
  text: string;
  /** What else the edit did, for the user to read. */
  note?: string;
}

/** The nearest of `path` and its ancestors whose pointer is known. */
export function nearestIn(known: { has(pointer: string): boolean }, path: JsonPath): JsonPath {
  let length = path.length;
  while (length > 0 && !known.has(toPointer(path.slice(0, length)))) length--;
  return path.slice(0, length);
}

function link(value: Json, draft: SchemaDraftName): Omit<SchemaDocument, 'text' | 'value' | 'draft'> {
  const bases = new Map([['', 'sluice://schema/']]);
  const baseAt = (path: JsonPath): string => bases.get(toPointer(nearestIn(bases, path))) ?? '';
  const starts = new Map<string, JsonPath>();
  const found: [from: JsonPath, reference: string][] = [];
  forEachSubschema(value, (schema, path) => {
    const { $ref, $id, id } = schema;
    const isIgnored = isLegacy(draft) && $ref !== undefined && path.length > 0;
    const address = isIgnored ? '' : addressOf(draft === '4' ? { id } : { $id });
    if (address) bases.set(toPointer(path), absolute(address, baseAt(path)));
    if (address || path.length === 0) starts.set(baseAt(path), path);
    if (typeof $ref === 'string') found.push([path, $ref]);
  });
  const references = new Map<string, LocalReference>();
  const referrers = new Map<string, number>();
  for (const [from, reference] of found) {
    const { address, fragment } = splitReference(reference);
    const start = address ? starts.get(absolute(address, baseAt(from))) : nearestIn(bases, from);
    const inside = start && pathOfFragment(valueAt(value, start) ?? null, fragment);
    const target = inside && [...start, ...inside];
    if (!target || valueAt(value, target) === undefined) continue;
    references.set(toPointer(from), {
      from,
      target,
      address,
      start: fragment[0] === '/' ? start : undefined,
    });
    referrers.set(toPointer(target), (referrers.get(toPointer(target)) ?? 0) + 1);
  }
  return { references, referrers, resources: new Set(bases.keys()) };
}

export function readDocument(text: string): SchemaDocument | Unreadable {
  const { value: plain, fault } = parseJson(text);
  if (fault)
    return {
      message: `The JSON has a mistake on ${describeFault(fault)}.`,
      place: { line: fault.line, column: fault.column },
    };
  if (!isObject(plain) && typeof plain !== 'boolean')
    return { message: 'A schema is a JSON object, and this is none.', place: { line: 1 } };
  const [twice] = duplicateKeys(text, plain);
  if (twice)
    return {
      message: `The key ${quote(String(twice.at(-1)))} is there twice, at ${toPointer(twice)}.`,
      place: { path: toPointer(twice) },
    };
  const value = JSON.parse(hideRoundedIntegers(text)) as Json;
  const draft = draftOf(value) ?? defaultDraft;
  return { text, value, draft, ...link(value, draft) };
}

export const schemaAt = ({ value }: SchemaDocument, path: JsonPath): JsonObject =>
  asObject(valueAt(value, path));

/** Up to draft 7, whatever stands beside a `$ref` is ignored. */
export const isOnlyReference = (document: SchemaDocument, path: JsonPath): boolean =>
  isLegacy(document.draft) && '$ref' in schemaAt(document, path);

/** The schemas that a value must all match: this one, its `allOf`, and then what those refer to. */
export function partsOf(document: SchemaDocument, path: JsonPath): { parts: JsonPath[]; outside?: JsonPath } {
  const parts: JsonPath[] = [];
  const seen = new Set<string>();
  const referred = [path];
  let outside: JsonPath | undefined;
  function visit(at: JsonPath): void {
    const pointer = toPointer(at);
    if (seen.has(pointer)) return;
    seen.add(pointer);
    const schema = schemaAt(document, at);
    const target = document.references.get(pointer)?.target;
    if (target) referred.push(target);
    const unfollowed = [target ? '' : '$ref', '$dynamicRef', '$recursiveRef'].find(
      (key) => key && key in schema,
    );
    if (unfollowed) outside ??= [...at, unfollowed];
    if (isOnlyReference(document, at)) return;
    parts.push(at);
    if (Array.isArray(schema.allOf)) schema.allOf.forEach((_, index) => visit([...at, 'allOf', index]));
  }
  for (const each of referred) visit(each);
  return { parts, outside };
}
