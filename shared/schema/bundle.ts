import { Failure } from '../failure';
import { requireJson } from '../json/parse';
import { isWithin, toPointer } from '../json/pointer';
import { asObject, isObject, toJsonText, type Json, type JsonObject } from '../json/value';
import { freeId } from '../policy/id';
import { quote } from '../text/wording';
import { findReferenced } from './find-referenced';
import { defaultDraft, draftOf, isLegacy, type SchemaDraftName } from './json-schema/drafts';
import { hideLongNumbers, showLongNumbers } from './json-schema/long-numbers';
import {
  absolute,
  addressOf,
  idOf,
  pathOfFragment,
  splitReference,
  toFragment,
} from './json-schema/references';
import { forEachSubschema } from './json-schema/subschemas';
import { mainTextOf, type SchemaLibrary, type Source } from './source';

/**
 * Brokers fetch nothing, so the workspace schemas that a schema refers to are copied into its definitions, and
 * each `$ref` becomes a plain pointer, which every validator reads alike. A `$ref` that names nothing here is
 * left for the validator to report.
 */

function documentOf(source: Source, name: string): Json {
  requireJson(mainTextOf(source), `${name} is not JSON`);
  return requireJson(hideLongNumbers(mainTextOf(source)), `${name} is not JSON`);
}

const changedBetweenDrafts = /^(additionalItems|prefixItems|dependen\w+|unevaluated\w+|m(in|ax)Contains)$/;
const newSinceDraft4 = /^(const|contains|propertyNames|exclusiveM\w+)$/;

/** A keyword of the part that would mean something else under the draft of the whole. */
function misreadKeyword(part: Json, whole: SchemaDraftName): string | undefined {
  const drafts = [draftOf(part) ?? whole, whole];
  let found: string | undefined;
  forEachSubschema(part, (schema) => {
    found ??= Object.keys(schema).find(
      (key) =>
        /^\$(dynamic|recursive)Ref$/.test(key) ||
        (drafts[0] !== drafts[1] &&
          (changedBetweenDrafts.test(key) ||
            (key === 'items' && Array.isArray(schema.items)) ||
            (key === 'if' && drafts.some((draft) => draft === '4' || draft === '6')) ||
            (drafts.includes('4') && newSinceDraft4.test(key)))),
    );
  });
  return found;
}

/** The text to publish: as typed, unless it refers to other schemas. Throws a Failure. */
export function bundleText(source: Source, library: SchemaLibrary): string {
  const text = mainTextOf(source);
  if (!/"\$ref"\s*:\s*"[^#]/.test(text)) return text;
  const root = documentOf(source, 'It');
  if (!isObject(root)) return text;
  const draft = draftOf(root) ?? defaultDraft;
  const holder = isLegacy(draft) ? 'definitions' : '$defs';
  const copies = new Map<string, Json>();
  /** By text, so that the root is known when another schema refers back to it. */
  const parts = new Map<string, { document: Json; at: string[] }>([[text, { document: root, at: [] }]]);
  let rewritten = false;

  function partFor({ name, source }: { name: string; source: Source }): { document: Json; at: string[] } {
    const known = parts.get(mainTextOf(source));
    if (known) return known;
    const document = documentOf(source, `The schema ${quote(name)} that it refers to`);
    const keyword = misreadKeyword(document, draft);
    if (keyword)
      throw new Failure(
        `It cannot include ${quote(name)}: "${keyword}" there would change its meaning. Give both the same $schema, or do without that keyword.`,
      );
    const key = freeId(
      name,
      (each) => copies.has(each) || Object.hasOwn(asObject(asObject(root)[holder]), each),
    );
    const part = { document, at: [holder, key] };
    copies.set(key, document);
    parts.set(mainTextOf(source), part);
    return part;
  }

  const anchored: JsonObject[] = [];
  for (const part of parts.values()) {
    const base = absolute(addressOf(asObject(part.document)), '');
    // A subschema with an address of its own is a document in itself, and is left as it is.
    const inner = new Map<string, string>();
    const holders: JsonObject[] = [];
    forEachSubschema(part.document, (schema, path) => {
      const pointer = toPointer(path);
      if (path.length > 0 && addressOf(schema)) inner.set(absolute(addressOf(schema), base), pointer);
      if ([...inner.values()].some((each) => isWithin(pointer, each))) return;
      if (typeof schema.$ref === 'string') holders.push(schema);
      if (part.document !== root && (path.length === 0 || schema.$anchor || idOf(schema)))
        anchored.push(schema);
    });
    for (const schema of holders) {
      const { address, fragment } = splitReference(schema.$ref as string);
      const isOwn = address === '' || absolute(address, base) === base;
      if ((isOwn && part.document === root) || inner.has(absolute(address, base))) continue;
      const found = isOwn ? undefined : findReferenced(address, base, library);
      const target = isOwn ? part : found && partFor(found);
      const path = target && pathOfFragment(target.document, fragment);
      if (!target || !path) continue;
      schema.$ref = `#${toFragment([...target.at, ...path])}`;
      rewritten = true;
    }
  }
  if (!rewritten) return text;
  for (const schema of anchored)
    for (const key of ['$schema', '$id', 'id', '$anchor']) Reflect.deleteProperty(schema, key);
  if (copies.size > 0) root[holder] = { ...asObject(root[holder]), ...Object.fromEntries(copies) };
  return showLongNumbers(toJsonText(root));
}

/** A JSON schema as one document. Throws a Failure. */
export const bundleSchema = (source: Source, library: SchemaLibrary): Json =>
  requireJson(bundleText(source, library), 'It is not JSON');
