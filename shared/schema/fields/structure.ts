import { Failure } from '../../failure';
import { isWithin, toPointer, type JsonPath } from '../../json/pointer';
import { cutAt, put, remove, replaceAll, swap } from '../../json/splice';
import { keysAt, nodeAt } from '../../json/tree';
import { quote } from '../../text/wording';
import { nearestIn, schemaAt, type Edited, type SchemaDocument } from './document';
import { childrenOf, fullName, idOfChild, idOfItems, isForbidden, partsWith, type Field } from './field';
import { addRequired, placeName, removeEntries, requireUnreferenced, withObjectAt } from './keywords';
import { mentionsOf } from './peers';
import { ownerOf, redirected } from './rename';
import { typesOf } from './type';

/** Adding, moving and removing fields. Each throws a Failure that says why, if it cannot be done. */

/** With the id of the field afterwards. */
export type Placed = Edited & { id: string };

/** Whether it is an object, or an array whose items are or could be. */
export function takesFields(document: SchemaDocument, field: Field, depth = 0): boolean {
  if (field.parts.length === 0 || isForbidden(document, field) || depth > 8) return false;
  const types = typesOf(document, field);
  if (types.includes('object') || partsWith(document, field, ['properties']).length > 0) return true;
  if (!types.includes('array')) return types.length === 0 && !field.outside;
  const [items, second] = childrenOf(document, field).filter(
    ({ kind }) => kind === 'items' || kind === 'position',
  );
  return !items || (!second && items.kind === 'items' && takesFields(document, items, depth + 1));
}

interface Room {
  text: string;
  /** The schema whose `properties` take a new field. */
  owner: JsonPath;
  id: string;
  siblings: Field[];
}

function roomIn(document: SchemaDocument, parent: Field): Room {
  if (!takesFields(document, parent))
    throw new Failure(`${quote(fullName(parent))} is not an object, nor an array of objects.`);
  const types = typesOf(document, parent);
  const siblings = childrenOf(document, parent);
  const [declaring] = partsWith(document, parent, ['properties']);
  const [typed = parent.parts[0] ?? []] = partsWith(document, parent, ['type']);
  const asObject = (owner: JsonPath): string =>
    put(withObjectAt(document.text, owner), [...owner, 'type'], '"object"');
  if (types.includes('array') && !types.includes('object') && !declaring) {
    const items = siblings.find(({ kind }) => kind === 'items');
    const owner = [...typed, 'items'];
    return items
      ? roomIn(document, items)
      : { text: asObject(owner), owner, id: idOfItems(parent.id), siblings };
  }
  // A part that refuses other fields must be the one to declare it.
  const [closed, second] = parent.parts.filter(
    (part) => schemaAt(document, part).additionalProperties === false,
  );
  if (second)
    throw new Failure(`Two parts of ${quote(fullName(parent))} refuse other fields. Add it in the JSON.`);
  const owner = closed ?? declaring ?? typed;
  if ((nodeAt(document.text, [...owner, 'properties'])?.type ?? 'object') !== 'object')
    throw new Failure(`${placeName([...owner, 'properties'])} is not an object. Fix it in the JSON.`);
  const isBlank = types.length === 0 && siblings.length === 0;
  return { text: isBlank ? asObject(owner) : document.text, owner, id: parent.id, siblings };
}

const hasName = ({ siblings }: Room, name: string): boolean =>
  siblings.some((each) => each.name === name && (each.kind === 'property' || each.kind === 'undeclared'));

function indexAfter({ text, owner }: Room, field: Field | undefined): number | undefined {
  if (field?.kind !== 'property' || toPointer(ownerOf(field)) !== toPointer(owner)) return undefined;
  return keysAt(text, [...owner, 'properties']).indexOf(field.name) + 1;
}

/** An optional string, under a name that is free. */
export function addField(document: SchemaDocument, parent: Field, after?: Field): Placed {
  const room = roomIn(document, parent);
  let name = 'field';
  for (let count = 2; hasName(room, name); count++) name = `field${count}`;
  const path = [...room.owner, 'properties', name];
  const text = put(put(room.text, path, '{}', indexAfter(room, after)), [...path, 'type'], '"string"');
  return { text, id: idOfChild(room.id, name) };
}

/** Gives a name that is only required a schema, which accepts any value as before. */
export function declareField(document: SchemaDocument, field: Field): Placed {
  const { text, owner } = roomIn(document, field.parent ?? field);
  return { text: put(text, [...owner, 'properties', field.name], '{}'), id: field.id };
}

export function removeField(document: SchemaDocument, field: Field): Edited {
  const { kind, path, name, parent } = field;
  if (kind === 'undeclared') return { text: removeEntries(document.text, field.requiredAt) };
  if (!parent || (kind !== 'property' && kind !== 'items'))
    throw new Failure('Only a field can be removed here. Remove this in the JSON.');
  requireUnreferenced(document, [path]);
  if (kind === 'items') return { text: remove(document.text, path) };
  const others = mentionsOf(document, ownerOf(field), name).named.filter(
    (each) => toPointer(each.path) !== toPointer(path) && !['examples', 'default'].includes(each.keyword),
  );
  const parts = new Set(parent.parts.map(toPointer));
  const own = others.filter(({ schema }) => parts.has(toPointer(schema)));
  const going = own.some(({ keyword }) => keyword === 'properties')
    ? []
    : own.filter(({ keyword, path: at, isKey }) =>
        isKey ? keyword.startsWith('depend') && nodeAt(document.text, at)?.type === 'array' : true,
      );
  const listed = going.filter(({ isKey }) => !isKey).map((each) => each.path);
  const keyed = going.filter(({ isKey }) => isKey).map((each) => each.path);
  const text = [...keyed, path].reduce(remove, removeEntries(document.text, listed));
  const left = others.find((each) => !going.includes(each));
  return { text, note: left && `${quote(name)} is still named at ${placeName(left.path)}.` };
}

/** Into another object, with its `required` and the `$ref`s to it. */
export function moveField(document: SchemaDocument, field: Field, parent: Field, after?: Field): Placed {
  const { kind, name, path: from, requiredAt } = field;
  if (kind !== 'property') throw new Failure('Only a declared field can be moved.');
  const room = roomIn(document, parent);
  const to = [...room.owner, 'properties', name];
  if (isWithin(toPointer(room.owner), toPointer(from)) || isWithin(room.id, field.id))
    throw new Failure('A field cannot be moved into itself.');
  if (hasName(room, name))
    throw new Failure(`${quote(fullName(parent))} already has a field ${quote(name)}.`);
  const [left, entered] = [ownerOf(field), room.owner].map((path) =>
    toPointer(nearestIn(document.resources, path)),
  );
  if (left !== entered) throw new Failure('That object is under another $id. Move the field in the JSON.');
  const carried = new Set([from, ...requiredAt].map(toPointer));
  const tie = mentionsOf(document, ownerOf(field), name).named.find(
    ({ path, keyword }) => !carried.has(toPointer(path)) && !['examples', 'default'].includes(keyword),
  );
  if (tie) throw new Failure(`${quote(name)} is also named at ${placeName(tie.path)}. Change that first.`);

  let text = replaceAll(room.text, redirected(document, [{ from, to }]));
  text = put(text, to, cutAt(text, from), indexAfter(room, after));
  text = removeEntries(remove(text, from), requiredAt);
  return {
    text: requiredAt.length > 0 ? addRequired(text, room.owner, name) : text,
    id: idOfChild(room.id, name),
  };
}

/** Past its neighbour above (-1) or below (1). The order means nothing to a validator. */
export function reorderField({ text }: SchemaDocument, { kind, name, path }: Field, step: -1 | 1): Edited {
  const keys = kind === 'property' ? keysAt(text, path.slice(0, -1)) : [];
  const neighbour = keys[keys.indexOf(name) + step];
  return { text: neighbour === undefined ? text : swap(text, path.slice(0, -1), [name, neighbour]) };
}
