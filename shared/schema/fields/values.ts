import { Failure } from '../../failure';
import { formatJson } from '../../json/format';
import { parseJson, requireJson } from '../../json/parse';
import type { JsonPath } from '../../json/pointer';
import { quote } from '../../text/wording';
import { schemaAt, type Edited, type SchemaDocument } from './document';
import { holderOf, partsWith, type Field } from './field';
import { requireHolder, setKeyword } from './keywords';
import { readNumber } from './numbers';
import { isNullable, typesOf, typeText } from './type';
import { appendValue, fitsTypes, replaceValue, sameValue, valueKeywords, valuesAt } from './value-list';

/** The allowed values of a field. Null is not among them: it comes and goes with "nullable". */

export interface AllowedValue {
  /** In the `enum`. */
  index: number;
  /** As it is typed into the form. */
  typed: string;
  /** Whether it is of the field's type. If not, no payload can have it. */
  fits: boolean;
}

const isOnly = (types: readonly string[], ...names: string[]): boolean =>
  types.length > 0 && types.every((type) => names.includes(type));

function holderOfValues(document: SchemaDocument, field: Field): JsonPath | undefined {
  const holder = holderOf(document, field, valueKeywords);
  const schema = holder && schemaAt(document, holder);
  const isUnclear = schema && 'enum' in schema && ('const' in schema || !Array.isArray(schema.enum));
  return isUnclear ? undefined : holder;
}

/** Undefined if several schemas or keywords have a say. */
export function allowedValuesOf(document: SchemaDocument, field: Field): AllowedValue[] | undefined {
  const holder = holderOfValues(document, field);
  const types = typesOf(document, field);
  return (
    holder &&
    valuesAt(document.text, holder).flatMap((json, index) => {
      if (json === 'null') return [];
      const fits = fitsTypes(json, types);
      const typed = fits && isOnly(types, 'string') ? (JSON.parse(json) as string) : formatJson(json, '');
      return { index, typed, fits };
    })
  );
}

/** What is typed, as JSON of the field's type. Where the type leaves it open, what is not JSON is a string. */
function readValue(typed: string, types: readonly string[]): string {
  if (isOnly(types, 'string')) return JSON.stringify(typed);
  let json = typed.trim();
  if (isOnly(types, 'number', 'integer')) json = readNumber(typed);
  else if (isOnly(types, 'boolean') && json !== 'true' && json !== 'false')
    throw new Failure('Write true or false.');
  else if (/^[[{"]/.test(json)) requireJson(json, 'This is not JSON');
  else if (parseJson(json).fault) json = JSON.stringify(typed);
  if (json === 'null') throw new Failure('To allow null, tick Nullable.');
  if (!fitsTypes(json, types)) throw new Failure(`${quote(typed)} is not of the type ${types.join(' or ')}.`);
  return json;
}

/** Adds a value or, with an index, changes one. Throws a Failure if it is not of the type, or is there already. */
export function setAllowedValue(
  document: SchemaDocument,
  field: Field,
  typed: string,
  index?: number,
): Edited {
  const holder = holderOfValues(document, field);
  if (!holder) throw new Failure('More than one keyword limits its values. Change them in the JSON.');
  const json = readValue(typed, typesOf(document, field));
  const values = valuesAt(document.text, holder);
  if (values.some((each, at) => at !== index && sameValue(each, json)))
    throw new Failure(`${quote(typed)} is already allowed.`);
  if (index !== undefined) return { text: replaceValue(document.text, holder, index, json) };
  const text = appendValue(document.text, holder, json);
  const keepsNull = values.length === 0 && typesOf(document, field).length > 0 && isNullable(document, field);
  return { text: keepsNull ? appendValue(text, holder, 'null') : text };
}

/** Without the last one, any value of its type is allowed. */
export function removeAllowedValue(document: SchemaDocument, field: Field, index: number): Edited {
  const holder = requireHolder(document, field, valueKeywords);
  if (valuesAt(document.text, holder).some((json, at) => at !== index && json !== 'null'))
    return { text: replaceValue(document.text, holder, index, undefined) };
  // The values were all that told the type.
  const type =
    partsWith(document, field, ['type']).length === 0 &&
    typeText(typesOf(document, field), isNullable(document, field));
  const text = type ? setKeyword(document.text, holder, 'type', type) : document.text;
  return {
    text: valueKeywords.reduce((result, keyword) => setKeyword(result, holder, keyword, undefined), text),
  };
}
