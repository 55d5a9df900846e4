import { toHex } from '../text/bytes';
import { shorten } from '../text/wording';
import { arrayElements, arrayLength } from './arrays';
import type { Datatype } from './datatypes';
import type { Value } from './payload';
import { valueFault } from './type-faults';

const maxElements = 100;
const maxCharacters = 2000;

export function timeText(milliseconds: number | bigint): string {
  const date = new Date(Number(milliseconds));
  return Number.isNaN(date.getTime()) ? `${milliseconds}` : date.toISOString();
}

/** The fewest digits that give the same 32 bits: 0.1, not 0.10000000149. */
function floatText(value: number): string {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return `${short}`;
  }
  return `${value}`;
}

function arrayText(bytes: Uint8Array, element: Datatype): string {
  const length = arrayLength(bytes, element) ?? 0;
  const shown = arrayElements(bytes, element, Math.min(length, maxElements)).map((each) =>
    typeof each.value === 'string' ? JSON.stringify(shorten(each.value, 200)) : valueText(each, element),
  );
  if (length > maxElements) shown.push(`… ${(length - maxElements).toLocaleString('en-US')} more`);
  return `[${shown.join(', ')}]`;
}

/** A value without a type, or not of its type, is shown as it came. */
export function valueText(held: Value, declared?: Datatype): string {
  const { field, value } = held;
  if (value === undefined) return 'null';
  const datatype = declared && field !== 'extension' && !valueFault(held, declared) ? declared : undefined;
  if (value instanceof Uint8Array)
    return datatype?.element ? arrayText(value, datatype.element) : toHex(value, 32);
  if (field === 'float') return floatText(Number(value));
  if (!datatype?.isSigned) return shorten(String(value), maxCharacters);
  const signed = BigInt.asIntN(datatype.bits ?? 64, BigInt(value));
  return datatype.name === 'DateTime' ? timeText(signed) : `${signed}`;
}
