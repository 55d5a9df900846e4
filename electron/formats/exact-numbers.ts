import { objectText } from '../../shared/json/format';
import { isObject, type Json } from '../../shared/json/value';
import { decimalOf, isRounded, showLongNumbers } from '../../shared/schema/json-schema/long-numbers';

/**
 * Keeps whole numbers exact between JSON text and bytes. On the way in, the long numbers of the JSON are hidden. On the
 * way out, those past 2^53 are bigints.
 */

export type ExactJson =
  null | boolean | number | bigint | string | ExactJson[] | { [key: string]: ExactJson | undefined };

/** The number as it was typed. Undefined for any other value. */
export function digitsOf(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string' || !value.startsWith('\0')) return undefined;
  const shown = typedText(value);
  return shown.startsWith('"') ? undefined : shown;
}

/** The nearest double. */
export function numberOf(value: Json): number | undefined {
  const digits = digitsOf(value);
  return digits === undefined ? undefined : Number(digits);
}

/** Undefined unless a JSON number is whole, however it is written: `12`, `12.0` or `1.2e1`. */
export function integerIn(token: string): bigint | undefined {
  const { digits, exponent } = decimalOf(token);
  if (exponent < 0 || !Number.isFinite(Number(token))) return undefined;
  return (token.startsWith('-') ? -1n : 1n) * BigInt(digits + '0'.repeat(exponent));
}

export const integerOf = (value: Json): bigint | undefined => integerIn(digitsOf(value) ?? 'NaN');

export const exactInteger = (whole: bigint): number | bigint =>
  Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;

/** A decimal text as a number. */
export function exactDecimal(text: string): number | bigint {
  const [, whole] = /^\s*([+-]?\d{16,300})(\.0*)?\s*$/.exec(text) ?? [];
  return whole === undefined ? Number(text) : exactInteger(BigInt(whole));
}

/** For an encoder that writes a number past 32 bits as a float. `tooLong` is for what neither 64 bits nor a float can hold. */
export function withBigInts(value: Json | undefined, tooLong: (whole: bigint) => bigint): unknown {
  if (Array.isArray(value)) return value.map((item) => withBigInts(item, tooLong));
  if (isObject(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, withBigInts(inner, tooLong)]),
    );
  const digits = digitsOf(value);
  if (digits === undefined) return value;
  const [number, whole] = [Number(digits), integerIn(digits)];
  if (whole === undefined || (number >= -(2 ** 31) && number < 2 ** 32)) return number;
  if (whole >= -(2n ** 63n) && whole < 2n ** 64n) return whole;
  return /[.e]/i.test(digits) || !isRounded(digits) ? number : tooLong(whole);
}

export const hasBigInt = (value: ExactJson | undefined): boolean =>
  typeof value === 'bigint' ||
  (typeof value === 'object' && value !== null && Object.values(value).some(hasBigInt));

export function exactText(value: ExactJson = null): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => exactText(item)).join()}]`;
  return objectText(Object.entries(value).map(([key, inner]) => [key, exactText(inner)]));
}

/** JSON whose long numbers are hidden, as it was typed. */
export const typedText = (value: Json): string => showLongNumbers(JSON.stringify(value));
