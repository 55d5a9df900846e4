import { Failure } from '../../failure';
import { quote } from '../../text/wording';
import { decimalOf } from '../json-schema/long-numbers';

/** Numbers as JSON text, so that none is rounded on its way from a form to a schema. */

export const isNumberText = (text: string): boolean => /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text);

export const isWhole = (json: string): boolean => decimalOf(json).exponent >= 0;

/** Also takes `+5`, `.5` and `007`. Throws a Failure. */
export function readNumber(typed: string): string {
  const json = typed
    .trim()
    .replace(/^\+(?=[\d.])/, '')
    .replace(/^(-?)0*(?=\d|\.\d)/, '$1')
    .replace(/^(-?)\./, '$10.');
  if (!isNumberText(json)) throw new Failure(`${quote(typed)} is not a number.`);
  if (!Number.isFinite(Number(json))) throw new Failure(`${quote(typed)} is too large a number.`);
  return json;
}

export function compareNumbers(a: string, b: string): number {
  const [x, y] = [decimalOf(a), decimalOf(b)];
  const [signX, signY] = [x.digits ? (a[0] === '-' ? -1 : 1) : 0, y.digits ? (b[0] === '-' ? -1 : 1) : 0];
  if (signX !== signY) return signX - signY;
  const magnitude = x.digits.length + x.exponent - y.digits.length - y.exponent;
  return signX * (magnitude || (x.digits === y.digits ? 0 : x.digits < y.digits ? -1 : 1));
}
