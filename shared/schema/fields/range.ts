import { Failure } from '../../failure';
import type { JsonPath } from '../../json/pointer';
import { renameKey } from '../../json/splice';
import { textAt } from '../../json/tree';
import type { Edited, SchemaDocument } from './document';
import { holderOf, partsWith, type Field } from './field';
import { requireHolder, setKeyword } from './keywords';
import { compareNumbers, isNumberText, isWhole, readNumber } from './numbers';
import { typesOf } from './type';

/** The bounds of a number, of a string's length, and of the count of an array's items. */

export type RangeKind = 'number' | 'string' | 'array';
export type Side = 'min' | 'max';

export interface Bound {
  /** As it is written. Empty if there is none. */
  json: string;
  isExclusive: boolean;
}

const keywords: Record<RangeKind, Record<Side, [inclusive: string, exclusive?: string]>> = {
  number: { min: ['minimum', 'exclusiveMinimum'], max: ['maximum', 'exclusiveMaximum'] },
  string: { min: ['minLength'], max: ['maxLength'] },
  array: { min: ['minItems'], max: ['maxItems'] },
};

export const rangeKeywords = (kind: RangeKind, side?: Side): string[] =>
  (side ? [keywords[kind][side]] : Object.values(keywords[kind])).flat() as string[];

/** Those that its types have or, with no type, those that it has bounds of. */
export function rangeKindsOf(document: SchemaDocument, field: Field): RangeKind[] {
  const types = typesOf(document, field).map((type) => (type === 'integer' ? 'number' : type));
  return (['number', 'string', 'array'] as const).filter((kind) =>
    types.length > 0 ? types.includes(kind) : partsWith(document, field, rangeKeywords(kind)).length > 0,
  );
}

function boundAt(text: string, schema: JsonPath, kind: RangeKind, side: Side): Bound {
  const [inclusive = '', exclusive = ''] = rangeKeywords(kind, side).map((key) =>
    textAt(text, [...schema, key]),
  );
  if (!isNumberText(exclusive))
    return { json: inclusive, isExclusive: exclusive === 'true' && inclusive !== '' };
  // Of two bounds, the stricter one decides.
  const isStricter =
    isNumberText(inclusive) && compareNumbers(inclusive, exclusive) * (side === 'min' ? 1 : -1) > 0;
  return isStricter ? { json: inclusive, isExclusive: false } : { json: exclusive, isExclusive: true };
}

/** Undefined if several schemas have a say. */
export function boundOf(
  document: SchemaDocument,
  field: Field,
  kind: RangeKind,
  side: Side,
): Bound | undefined {
  const holder = holderOf(document, field, rangeKeywords(kind, side));
  return holder && boundAt(document.text, holder, kind, side);
}

/** Why no value lies between them, if none does. */
export function rangeFault(min: Bound | undefined, max: Bound | undefined): string | undefined {
  if (!min || !max || !isNumberText(min.json) || !isNumberText(max.json)) return undefined;
  const order = compareNumbers(min.json, max.json);
  if (order > 0) return `The minimum, ${min.json}, is above the maximum, ${max.json}.`;
  return order === 0 && (min.isExclusive || max.isExclusive)
    ? `No number is left, since ${min.json} is both bounds and is excluded.`
    : undefined;
}

function readBound(typed: string, kind: RangeKind): string {
  const json = typed.trim() === '' ? '' : readNumber(typed);
  if (kind !== 'number' && !/^\d*$/.test(json))
    throw new Failure(
      isWhole(json) && json[0] !== '-' ? 'Write it in digits.' : 'It takes a whole number, from 0.',
    );
  return json;
}

/** An empty text removes the bound. Throws a Failure if it is no number, or would leave no value valid. */
export function setBound(
  document: SchemaDocument,
  field: Field,
  { kind, side }: { kind: RangeKind; side: Side },
  typed: Bound,
): Edited {
  const holder = requireHolder(document, field, rangeKeywords(kind, side));
  const bound = { ...typed, json: readBound(typed.json, kind) };
  for (const part of field.parts) {
    const other = boundAt(document.text, part, kind, side === 'min' ? 'max' : 'min');
    const fault = side === 'min' ? rangeFault(bound, other) : rangeFault(other, bound);
    if (fault) throw new Failure(fault);
  }
  let { text } = document;
  const json = bound.json || undefined;
  const [inclusive, exclusive] = keywords[kind][side];
  if (!exclusive) return { text: setKeyword(text, holder, inclusive, json) };

  const flag = textAt(text, [...holder, exclusive]);
  if (document.draft === '4' || flag === 'true' || flag === 'false') {
    const kept = json && (bound.isExclusive ? 'true' : flag === 'false' ? flag : undefined);
    return { text: setKeyword(setKeyword(text, holder, inclusive, json), holder, exclusive, kept) };
  }
  const [used, unused] = bound.isExclusive ? [exclusive, inclusive] : [inclusive, exclusive];
  const has = (keyword: string): boolean => textAt(text, [...holder, keyword]) !== undefined;
  text =
    has(unused) && !has(used)
      ? renameKey(text, [...holder, unused], used)
      : setKeyword(text, holder, unused, undefined);
  return { text: setKeyword(text, holder, used, json) };
}
