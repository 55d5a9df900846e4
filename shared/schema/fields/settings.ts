import { Failure } from '../../failure';
import { toPointer, valueAt, type JsonPath } from '../../json/pointer';
import { cutAt, put } from '../../json/splice';
import { textAt } from '../../json/tree';
import { asString, isObject } from '../../json/value';
import { nearestIn, readDocument, partsOf, schemaAt, type Edited, type SchemaDocument } from './document';
import { childrenOf, holderOf, idOfItems, isRecursive, partsWith, type Field } from './field';
import { addRequired, removeEntries, requireHolder, setKeyword } from './keywords';
import { rangeKeywords, rangeKindsOf } from './range';
import { ownerOf } from './rename';
import { setType } from './type';

/** The smaller things that the form says of a field. */

export const setRequired = ({ text }: SchemaDocument, field: Field, isOn: boolean): Edited => ({
  text: isOn ? addRequired(text, ownerOf(field), field.name) : removeEntries(text, field.requiredAt),
});

/** Its own, and that of the definition that it uses. */
export function descriptionsOf(document: SchemaDocument, field: Field): { own: string; inherited: string } {
  const [own = '', ...others] = [field.path, ...field.parts].map((path) =>
    asString(schemaAt(document, path).description),
  );
  return { own, inherited: others.find(Boolean) ?? '' };
}

export const setDescription = ({ text }: SchemaDocument, { path }: Field, typed: string): Edited => ({
  text: setKeyword(text, path, 'description', typed ? JSON.stringify(typed) : undefined),
});

/** The schema whose `additionalProperties` a tick box can stand for: it must see all of the object's fields. */
function closingHolder(document: SchemaDocument, field: Field): JsonPath | undefined {
  const holder = holderOf(document, field, ['properties', 'additionalProperties']);
  const isOpenEnded = field.outside || partsWith(document, field, ['oneOf', 'anyOf', 'if']).length > 0;
  return holder && !isOpenEnded && !isObject(schemaAt(document, holder).additionalProperties)
    ? holder
    : undefined;
}

/** Whether it refuses fields that it does not declare. Undefined if a yes or no would not be the truth. */
export function isClosed(document: SchemaDocument, field: Field): boolean | undefined {
  const holder = closingHolder(document, field);
  return holder && schemaAt(document, holder).additionalProperties === false;
}

export function setClosed(document: SchemaDocument, field: Field, isOn: boolean): Edited {
  const holder = closingHolder(document, field);
  if (!holder) throw new Failure('More than one schema has a say in this. Change it in the JSON.');
  return { text: setKeyword(document.text, holder, 'additionalProperties', isOn ? 'false' : undefined) };
}

export function setItemType(document: SchemaDocument, field: Field, type: string): Edited {
  const items = childrenOf(document, field).find(({ id }) => id === idOfItems(field.id));
  if (items) return setType(document, items, type);
  const path = [...requireHolder(document, field, ['items']), 'items'];
  const blank = readDocument(put(document.text, path, '{}')) as SchemaDocument;
  return type ? setType(blank, { ...field, path, ...partsOf(blank, path) }, type) : { text: document.text };
}

/** The definition that it could have a copy of in place of its `$ref`, with no change of meaning. */
export function copyableDefinition(document: SchemaDocument, field: Field): JsonPath | undefined {
  const target = document.references.get(toPointer(field.path))?.target;
  if (!target || target.length === 0 || !field.parent || isRecursive(field)) return undefined;
  const [here, there] = [field.path, target].map((path) => toPointer(nearestIn(document.resources, path)));
  const isBare = Object.keys(schemaAt(document, field.path)).every((key) =>
    ['$ref', 'description'].includes(key),
  );
  const hasName = /"(\$id|id|\$anchor|\$dynamicAnchor)"\s*:\s*"/.test(textAt(document.text, target) ?? '');
  return isBare && here === there && !hasName && isObject(valueAt(document.value, target))
    ? target
    : undefined;
}

export function copyDefinition(document: SchemaDocument, field: Field): Edited {
  const target = copyableDefinition(document, field);
  if (!target) throw new Failure('This definition cannot be copied. Do it in the JSON.');
  const description = textAt(document.text, [...field.path, 'description']);
  const text = put(document.text, field.path, cutAt(document.text, target));
  return { text: description ? setKeyword(text, field.path, 'description', description) : text };
}

const shown = new Set(
  'type enum const description properties required items prefixItems patternProperties allOf anyOf oneOf $ref $schema $defs definitions'.split(
    ' ',
  ),
);

/** The keywords of a field that the form has no control for. They stay as they are. */
export function otherKeywords(document: SchemaDocument, field: Field): JsonPath[] {
  const controlled = rangeKindsOf(document, field).flatMap((kind) => rangeKeywords(kind));
  if (isClosed(document, field) !== undefined) controlled.push('additionalProperties');
  return field.parts.flatMap((part) =>
    Object.keys(schemaAt(document, part))
      .filter((keyword) => !shown.has(keyword) && !controlled.includes(keyword))
      .map((keyword) => [...part, keyword]),
  );
}
