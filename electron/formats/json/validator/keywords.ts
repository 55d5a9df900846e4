import { fastFormats, fullFormats } from 'ajv-formats/dist/formats.js';

/** The keywords that both validators take from us, so that they agree. */

function decimalOf(number: number): { digits: bigint; exponent: number } {
  const [mantissa = '', exponent = ''] = number.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** In decimal, as the numbers were written: 19.99 is a multiple of 0.01, though not in binary floating point. */
export function isMultipleOf(value: number, divisor: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor)) return value % divisor === 0;
  if (!Number.isFinite(value) || !Number.isFinite(divisor) || divisor === 0) return false;
  const [a, b] = [decimalOf(value), decimalOf(divisor)];
  const shift = a.exponent - b.exponent;
  return (
    (a.digits * 10n ** BigInt(Math.max(shift, 0))) % (b.digits * 10n ** BigInt(Math.max(-shift, 0))) === 0n
  );
}

/** Java, and so a broker, accepts needless escapes such as `\_`, which JavaScript's Unicode mode refuses. */
export function toRegExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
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
