import { Failure } from '../../failure';
import { isWithin, toPointer, valueAt, type JsonPath } from '../../json/pointer';
import { append, put, remove } from '../../json/splice';
import { nodeAt } from '../../json/tree';
import type { SchemaDocument } from './document';
import { holderOf, type Field } from './field';

/** The steps that the edits of fields share. */

export const placeName = (path: JsonPath): string => `#${toPointer(path)}`;

export function requireHolder(document: SchemaDocument, field: Field, keywords: readonly string[]): JsonPath {
  const holder = holderOf(document, field, keywords);
  if (!holder) throw new Failure('More than one schema has a say in this. Change it in the JSON.');
  return holder;
}

/** `true` has no room for a keyword, so it becomes the `{}` that means the same. */
export function withObjectAt(text: string, path: JsonPath): string {
  const node = nodeAt(text, path);
  if (node?.type === 'object') return text;
  if (node && node.value !== true)
    throw new Failure(`${placeName(path)} is not a schema that takes this. Give it a type first.`);
  return put(text, path, '{}');
}

/** `undefined` removes it. */
export const setKeyword = (
  text: string,
  schema: JsonPath,
  keyword: string,
  json: string | undefined,
): string =>
  json === undefined
    ? remove(text, [...schema, keyword])
    : put(withObjectAt(text, schema), [...schema, keyword], json);

export function addRequired(text: string, schema: JsonPath, name: string): string {
  const path = [...schema, 'required'];
  const list = nodeAt(text, path);
  if (list && list.type !== 'array')
    throw new Failure(`${placeName(path)} is not a list. Fix it in the JSON.`);
  return list?.children?.some(({ value }) => value === name)
    ? text
    : append(text, path, JSON.stringify(name));
}

/** Takes items out of lists. A list that is left empty goes too, since draft 4 allows none. */
export const removeEntries = (text: string, entries: readonly JsonPath[]): string =>
  entries.reduceRight((result, path) => {
    const list = path.slice(0, -1);
    return remove(result, nodeAt(result, list)?.children?.length === 1 ? list : path);
  }, text);

/** Throws if something that stays refers to something that goes. */
export function requireUnreferenced(document: SchemaDocument, going: readonly JsonPath[]): void {
  const pointers = going.filter((path) => valueAt(document.value, path) !== undefined).map(toPointer);
  const goes = (path: JsonPath): boolean => pointers.some((pointer) => isWithin(toPointer(path), pointer));
  for (const { from, target } of document.references.values())
    if (goes(target) && !goes(from))
      throw new Failure(
        `${placeName(from)} refers to ${placeName(target)}, which would go. Change that first.`,
      );
}
