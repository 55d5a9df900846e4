import { valueAt } from '../../json/pointer';
import { asString } from '../../json/value';
import { shorten } from '../../text/wording';
import type { SchemaDocument } from './document';
import { isForbidden, partsWith, type Field } from './field';
import { boundOf, rangeKindsOf, type RangeKind } from './range';
import { isNullable, typesOf } from './type';
import { valueKeywords, valuesAt } from './value-list';

const units = { number: '', string: ' long', array: ' items' };

function rangeText(document: SchemaDocument, field: Field, kind: RangeKind): string {
  const [min, max] = [boundOf(document, field, kind, 'min'), boundOf(document, field, kind, 'max')];
  const low =
    min?.json && (min.isExclusive ? `above ${min.json}` : max?.json ? min.json : `from ${min.json}`);
  const high = max?.json && (max.isExclusive ? `below ${max.json}` : low ? max.json : `up to ${max.json}`);
  return low || high ? [low, high].filter(Boolean).join(' to ') + units[kind] : '';
}

/** A field in a few words: `number, -90 to 90`. */
export function summaryOf(document: SchemaDocument, field: Field): string {
  if (field.kind === 'undeclared') return 'not declared';
  if (isForbidden(document, field)) return 'not allowed';
  const [listed] = partsWith(document, field, valueKeywords);
  if (listed) return shorten(valuesAt(document.text, listed).slice(0, 20).join(' | '));
  const types = typesOf(document, field);
  const named =
    types.length > 0 && types[0] !== 'null' && isNullable(document, field) ? [...types, 'null'] : types;
  const other = field.outside
    ? asString(valueAt(document.value, field.outside))
    : partsWith(document, field, ['oneOf', 'anyOf']).length > 0 && 'alternatives';
  const ranges = rangeKindsOf(document, field).map((kind) => rangeText(document, field, kind));
  return [named.join(' or ') || other || 'any', ...ranges].filter(Boolean).join(', ');
}
