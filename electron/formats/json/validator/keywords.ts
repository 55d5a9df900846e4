import { fastFormats, fullFormats } from 'ajv-formats/dist/formats.js';
import type { Json } from '../../../../shared/json/value';
import { decimalOf } from '../../../../shared/schema/json-schema/long-numbers';
import { smallestLarge, type NumberScale } from '../../../../shared/schema/json-schema/number-scale';

/** The keywords that both validators take from us, so that they agree. */

/** In decimal, as the numbers were written: 19.99 is a multiple of 0.01, though not in binary floating point. */
export function isMultipleOf(value: number, divisor: number, scale?: NumberScale): boolean {
  const isSmallInteger = (number: number): boolean =>
    Number.isInteger(number) && Math.abs(number) < smallestLarge;
  if (isSmallInteger(value) && isSmallInteger(divisor)) return value % divisor === 0;
  if (!Number.isFinite(value) || !Number.isFinite(divisor) || divisor === 0) return false;
  const [a, b] = [decimalOf(exactText(value, scale)), decimalOf(exactText(divisor, scale))];
  const shift = a.exponent - b.exponent;
  // Its last digit is not a zero, and lies past the divisor's.
  if (shift < 0) return a.digits === '';
  return (BigInt(a.digits) * 10n ** BigInt(shift)) % BigInt(b.digits) === 0n;
}

/** JSON text, with the numbers that the scale's stand-ins stand for. */
export function exactText(value: Json | undefined, scale: NumberScale | undefined): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? '');
  return scale ? scale.restore(text) : text;
}

/** The same for equal values, whatever the order of their keys. */
export function canonicalText(value: Json | undefined): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonicalText(value[key])}`);
  return `{${members.join()}}`;
}

/** In linear time. ajv's own compares each object with every other. */
export function hasUniqueItems(items: readonly Json[]): boolean {
  const [scalars, compounds] = [new Set<Json>(), new Set<string>()];
  return items.every((item, index) => {
    if (typeof item === 'object' && item !== null) compounds.add(canonicalText(item));
    else scalars.add(item);
    return scalars.size + compounds.size > index;
  });
}

/** The test for a `format` of strings, if it is a known one. The quick tests look only at the shape. */
export function formatTest(name: string, thorough: boolean): ((text: string) => boolean) | undefined {
  const formats: Record<string, unknown> = thorough ? fullFormats : fastFormats;
  const format = Object.hasOwn(formats, name) ? formats[name] : undefined;
  const { type, validate } = (
    format instanceof RegExp || typeof format !== 'object' ? { validate: format } : format
  ) as { type?: string; validate?: unknown };
  if (type === 'number') return undefined;
  if (validate instanceof RegExp) return (text) => validate.test(text);
  return typeof validate === 'function' ? (validate as (text: string) => boolean) : undefined;
}

/** Decides whether a string passes its `format`. */
export type FormatValidator = (format: string, text: string) => boolean;
