import { toPointer, valueAt, type JsonPath } from '../../json/pointer';
import { keysAt } from '../../json/tree';
import { asArray, asObject, asString, isObject } from '../../json/value';
import { partsOf, schemaAt, type SchemaDocument } from './document';

/** One row of the Fields editor. */
export interface Field {
  /** The names that lead to it, so it outlasts edits elsewhere. */
  id: string;
  /** `undeclared` is only named in a `required`, `position` is an item of a tuple, `option` a branch of a union, and `others` the fields of a map. */
  kind: 'root' | 'property' | 'undeclared' | 'items' | 'position' | 'option' | 'others';
  name: string;
  depth: number;
  parent?: Field;
  /** Its own schema or, if it is undeclared, the entry that requires it. */
  path: JsonPath;
  /** All the schemas that it must match. */
  parts: JsonPath[];
  /** A reference among those that cannot be followed. */
  outside?: JsonPath;
  /** The entries of `required` that name it. */
  requiredAt: JsonPath[];
}

export const idOfChild = (parentId: string, name: string): string => parentId + toPointer([`.${name}`]);
export const idOfItems = (parentId: string): string => `${parentId}/items`;

export const rootOf = (document: SchemaDocument): Field => ({
  id: '',
  kind: 'root',
  name: 'payload',
  depth: 0,
  path: [],
  requiredAt: [],
  ...partsOf(document, []),
});

function requirements(document: SchemaDocument, { parts }: Field): Map<string, JsonPath[]> {
  const found = new Map<string, JsonPath[]>();
  for (const part of parts)
    for (const [index, name] of asArray(schemaAt(document, part).required).entries())
      if (typeof name === 'string')
        found.set(name, [...(found.get(name) ?? []), [...part, 'required', index]]);
  return found;
}

function namesIn(document: SchemaDocument, part: JsonPath): string[] {
  const names = Object.keys(asObject(schemaAt(document, part).properties));
  return /^\d+$/.test(names[0] ?? '') ? keysAt(document.text, [...part, 'properties']) : names;
}

function optionName(document: SchemaDocument, path: JsonPath): string {
  const { title, $ref } = schemaAt(document, path);
  const own = asString(title) || asString($ref).replace(/^.*\/(?=.)/, '');
  return `${path.at(-2) === 'oneOf' ? 'one of' : 'any of'}: ${own || Number(path.at(-1)) + 1}`;
}

export function childrenOf(document: SchemaDocument, parent: Field): Field[] {
  const children: Field[] = [];
  const taken = new Set<string>();
  const required = requirements(document, parent);
  function add(kind: Field['kind'], name: string, wanted: string, path: JsonPath): void {
    // Two parts may both declare a name.
    let id = wanted;
    for (let count = 2; taken.has(id); count++) id = `${wanted}~${count}`;
    taken.add(id);
    const requiredAt = ((kind === 'property' || kind === 'undeclared') && required.get(name)) || [];
    const parts = kind === 'undeclared' ? { parts: [] } : partsOf(document, path);
    children.push({ id, kind, name, depth: parent.depth + 1, parent, path, requiredAt, ...parts });
  }
  for (const part of parent.parts)
    for (const name of namesIn(document, part))
      add('property', name, idOfChild(parent.id, name), [...part, 'properties', name]);
  for (const [name, [at = []]] of required)
    if (!taken.has(idOfChild(parent.id, name))) add('undeclared', name, idOfChild(parent.id, name), at);
  for (const part of parent.parts) {
    const { patternProperties, additionalProperties } = schemaAt(document, part);
    for (const pattern of Object.keys(asObject(patternProperties)))
      add('others', `names matching ${pattern}`, parent.id + toPointer([`?${pattern}`]), [
        ...part,
        'patternProperties',
        pattern,
      ]);
    if (isObject(additionalProperties))
      add('others', 'other fields', `${parent.id}/others`, [...part, 'additionalProperties']);
  }
  for (const part of parent.parts)
    for (const keyword of ['prefixItems', 'items', 'oneOf', 'anyOf']) {
      const inner = schemaAt(document, part)[keyword];
      if (keyword === 'items' && (isObject(inner) || typeof inner === 'boolean'))
        add('items', 'each item', idOfItems(parent.id), [...part, keyword]);
      for (const index of asArray(inner).keys()) {
        const [id, path] = [`${parent.id}/${keyword}${index}`, [...part, keyword, index]];
        if (keyword.endsWith('Of')) add('option', optionName(document, path), id, path);
        else add('position', `item ${index + 1}`, id, path);
      }
    }
  return children;
}

/** The parts that have one of these keywords. */
export const partsWith = (
  document: SchemaDocument,
  { parts }: Field,
  keywords: readonly string[],
): JsonPath[] =>
  parts.filter((part) => keywords.some((keyword) => schemaAt(document, part)[keyword] !== undefined));

/** Where keywords are read and written: the part that has them, else the one with the type. Undefined if that is in doubt. */
export function holderOf(
  document: SchemaDocument,
  field: Field,
  keywords: readonly string[],
): JsonPath | undefined {
  const [holder, second] = partsWith(document, field, keywords);
  if (second || (field.outside && !holder)) return undefined;
  return holder ?? partsWith(document, field, ['type'])[0] ?? field.parts[0];
}

export const isForbidden = (document: SchemaDocument, { parts }: Field): boolean =>
  parts.some((part) => valueAt(document.value, part) === false);

/** Whether it has the schema of a field that it is inside of, and so has no end. */
export function isRecursive(field: Field): boolean {
  const own = new Set(field.parts.map(toPointer));
  for (let above = field.parent; above; above = above.parent) {
    const { parts } = above;
    if (own.has(toPointer(parts.at(-1) ?? ['none'])) || own.has(toPointer(above.path))) return true;
  }
  return false;
}

/** The nearest definition that an edit of this field changes and that other places use too. */
export function sharedDefinition(
  document: SchemaDocument,
  field: Field,
): { path: JsonPath; uses: number } | undefined {
  for (const place of [...field.parts, field.path, ...field.requiredAt])
    for (let length = place.length; length >= 0; length--) {
      const path = place.slice(0, length);
      const isOnlyDefined = ['$defs', 'definitions'].includes(String(path.at(-2)));
      const uses = (document.referrers.get(toPointer(path)) ?? 0) + (isOnlyDefined ? 0 : 1);
      if (uses > 1) return { path, uses };
    }
  return field.parent && sharedDefinition(document, field.parent);
}

/** `position.latitude`, or `readings[].unit`. */
export function fullName({ kind, name, parent }: Field): string {
  if (!parent) return name;
  const above = parent.parent ? fullName(parent) : '';
  if (kind === 'items') return `${above}[]`;
  if (kind !== 'property' && kind !== 'undeclared') return `${above} (${name})`.trimStart();
  return above ? `${above}.${name}` : name;
}
