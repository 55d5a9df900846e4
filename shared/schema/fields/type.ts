import { Failure } from '../../failure';
import { itemsAt } from '../../json/format';
import { valueAt, type JsonPath } from '../../json/pointer';
import { append, put, remove } from '../../json/splice';
import { textAt } from '../../json/tree';
import { asArray, asObject, asString } from '../../json/value';
import { countOf, listOf, shorten } from '../../text/wording';
import { schemaAt, type Edited, type SchemaDocument } from './document';
import { isForbidden, partsWith, type Field } from './field';
import { removeEntries, requireHolder, requireUnreferenced, setKeyword } from './keywords';
import { isNumberText } from './numbers';
import {
  appendValue,
  fitsTypes,
  replaceValue,
  sameValue,
  typeOfValue,
  valueKeywords,
  valuesAt,
} from './value-list';

export const fieldTypes = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'] as const;

/** The keywords that judge only values of one type. */
const keywordsByType = Object.entries({
  number: 'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf',
  string: 'minLength maxLength pattern format contentEncoding contentMediaType',
  array:
    'items prefixItems additionalItems unevaluatedItems minItems maxItems uniqueItems contains minContains maxContains',
  object:
    'properties required additionalProperties unevaluatedProperties patternProperties propertyNames minProperties maxProperties dependencies dependentRequired dependentSchemas',
}).map(([type, keywords]) => ({ type, keywords: keywords.split(' ') }));

/** What `type` says or, without it, the allowed values show. */
function statedTypes(document: SchemaDocument, field: Field): string[] {
  const [typed] = partsWith(document, field, ['type']);
  if (typed) return [schemaAt(document, typed).type].flat().map(asString);
  const [listed] = partsWith(document, field, valueKeywords);
  return listed ? [...new Set(valuesAt(document.text, listed).map(typeOfValue))] : [];
}

/** Empty for any type. Null counts only where it is the one type. */
export function typesOf(document: SchemaDocument, field: Field): string[] {
  const types = statedTypes(document, field);
  return types.length > 1 ? types.filter((type) => type !== 'null') : types;
}

export function isNullable(document: SchemaDocument, field: Field): boolean {
  const types = statedTypes(document, field);
  return (
    (types.length === 0 || types.includes('null')) &&
    partsWith(document, field, valueKeywords).every((part) => valuesAt(document.text, part).includes('null'))
  );
}

export function typeText(types: readonly string[], orNull: boolean): string | undefined {
  const names = [...new Set(orNull && types.length > 0 ? [...types, 'null'] : types)].map(
    (type) => `"${type}"`,
  );
  return names.length > 1 ? `[${names.join(', ')}]` : names[0];
}

export function setNullable(document: SchemaDocument, field: Field, isOn: boolean): Edited {
  let { text } = document;
  const types = typesOf(document, field);
  if (types.length === 0 || types[0] === 'null') throw new Failure('Give it a type first.');
  const holder = requireHolder(document, field, ['type']);
  const { type } = schemaAt(document, holder);
  const path = [...holder, 'type'];
  const at = asArray(type).indexOf('null');
  if (isOn && type !== undefined && at === -1)
    text = Array.isArray(type) ? append(text, path, '"null"') : put(text, path, typeText(types, true) ?? '');
  if (!isOn && at !== -1)
    text = types.length > 1 ? remove(text, [...path, at]) : put(text, path, `"${types[0]}"`);
  for (const part of partsWith(document, field, valueKeywords)) {
    const values = valuesAt(text, part);
    if (isOn && !values.includes('null')) text = appendValue(text, part, 'null');
    if (!isOn && values.includes('null')) text = replaceValue(text, part, values.indexOf('null'), undefined);
  }
  return { text };
}

/** The same value in the new type, if it has one there: "5" and 5. */
function converted(json: string, type: string): string | undefined {
  const content = json.startsWith('"') ? (JSON.parse(json) as string) : undefined;
  const isScalar = (text: string): boolean => isNumberText(text) || text === 'true' || text === 'false';
  const other = content === undefined ? isScalar(json) && `"${json}"` : isScalar(content) && content;
  return [json, other || json].find((each) => fitsTypes(each, [type]));
}

function convertValues(
  text: string,
  schema: JsonPath,
  type: string,
  orNull: boolean,
  lost: string[],
): string {
  const values = valuesAt(text, schema);
  const next = values.map((json) => (json === 'null' && orNull ? json : converted(json, type)));
  // "1" and 1 become one value, and an enum may not have it twice.
  const kept = next.map((json, index) =>
    json !== values[index] &&
    json &&
    next.some(
      (other, at) => other && sameValue(other, json) && (at < index || (at > index && other === values[at])),
    )
      ? undefined
      : json,
  );
  const isEmptied = kept.every((json) => json === undefined || json === 'null');
  const gone = values.filter((json, index) => json !== 'null' && !next[index]);
  if (gone.length > 0)
    lost.push(`the allowed ${gone.length > 1 ? 'values' : 'value'} ${shorten(gone.join(', '))}`);
  return values.reduceRight(
    (result, json, index) =>
      kept[index] === json && !isEmptied
        ? result
        : replaceValue(result, schema, index, isEmptied ? undefined : kept[index]),
    text,
  );
}

function dropExamples(text: string, schema: JsonPath, types: string[], lost: string[]): string {
  const fallback = textAt(text, [...schema, 'default']);
  const keepsDefault = fallback === undefined || fitsTypes(fallback, types);
  const misfits = itemsAt(textAt(text, [...schema, 'examples']) ?? '[]', []).flatMap((json, index) =>
    fitsTypes(json, types) ? [] : [[...schema, 'examples', index]],
  );
  if (!keepsDefault) lost.push('default');
  if (misfits.length > 0) lost.push(countOf(misfits.length, 'example'));
  return removeEntries(keepsDefault ? text : remove(text, [...schema, 'default']), misfits);
}

/** An empty type is any. What cannot apply to the new type is removed, and the note names it. */
export function setType(document: SchemaDocument, field: Field, type: string): Edited {
  if (isForbidden(document, field)) {
    const holder = field.parts.find((part) => valueAt(document.value, part) === false) ?? field.path;
    return {
      text: setKeyword(put(document.text, holder, '{}'), holder, 'type', typeText(type ? [type] : [], false)),
    };
  }
  const holder = requireHolder(document, field, ['type']);
  const before = typesOf(document, field);
  const orNull = before.length > 0 && before[0] !== 'null' && isNullable(document, field);
  let text = setKeyword(document.text, holder, 'type', typeText(type ? [type] : [], orNull));
  if (!type) {
    const isLimited = partsWith(document, field, valueKeywords).length > 0;
    return { text, note: isLimited ? 'Its allowed values still decide its type.' : undefined };
  }

  const schema = schemaAt(document, holder);
  const idle = keywordsByType
    .filter((each) => each.type !== (type === 'integer' ? 'number' : type))
    .flatMap(({ keywords }) => keywords.filter((keyword) => keyword in schema))
    // OpenAPI gives numbers a format too.
    .filter((keyword) => keyword !== 'format' || before.includes('string'));
  requireUnreferenced(
    document,
    idle.map((keyword) => [...holder, keyword]),
  );
  const fields = Object.keys(asObject(schema.properties)).length;
  const lost = idle.map((keyword) =>
    keyword === 'properties' && fields > 0 ? countOf(fields, 'field') : keyword,
  );
  for (const keyword of idle) text = remove(text, [...holder, keyword]);
  for (const part of partsWith(document, field, valueKeywords))
    text = convertValues(text, part, type, orNull, lost);
  text = dropExamples(text, holder, orNull ? [type, 'null'] : [type], lost);
  return {
    text,
    note: lost.length > 0 ? `Removed what does not apply to the type ${type}: ${listOf(lost)}.` : undefined,
  };
}
