import { asArray, asString, type Json } from '../../shared/json/value';
import { askIntl, defaultLocale } from './intl';

/** What the shims ask of this process's V8. It is the one function that a script's machine can call outside. */

const isoDate = /^([+-]\d{6}|\d{4})(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$/;
const isoLocalTime = /^([+-]\d{6}|\d{4})(-\d\d){0,2}T\d\d:\d\d(:\d\d(\.\d+)?)?$/i;
const zoneName = /(?<![a-z])(z|utc?|gmt|[ecmp][sd]t)(?![a-z])/i;
/** After a time, a sign starts an offset, unless it joins the parts of a date. */
const offset = /\+|[^\da-z]-|[:.]\d+-|[ap]m-/i;

/** V8 skips what is in brackets. */
function withoutComments(text: string): string {
  let depth = 0;
  return text.replace(/[()]|[^()]+/g, (part) => {
    if (part === '(') depth++;
    else if (depth === 0) return part;
    else if (part === ')') depth--;
    return ' ';
  });
}

/** V8's own reading, legacy formats included, with UTC in place of the user's zone. Also whether that mattered. */
function parseDate(text: string): [time: number, isLocal: boolean] {
  const time = Date.parse(text);
  if (Number.isNaN(time) || isoDate.test(text)) return [time, false];
  if (isoLocalTime.test(text)) return [Date.parse(`${text}Z`), true];
  const plain = withoutComments(text);
  const hasZone =
    zoneName.test(plain.slice(plain.search(/\d/))) ||
    (plain.includes(':') && offset.test(plain.slice(plain.indexOf(':'))));
  return hasZone ? [time, false] : [Date.parse(`${plain} UTC`), true];
}

/** QuickJS's messages, and V8's for the same fault. Only those that say enough to tell V8's. */
const wordings: [RegExp, string][] = [
  [
    /^cannot read property '((?!Symbol\.).*)' of (null|undefined)$/,
    "Cannot read properties of $2 (reading '$1')",
  ],
  [/^cannot set property '(.*)' of (null|undefined)$/, "Cannot set properties of $2 (setting '$1')"],
  [/^'(.*)' is not defined$/, '$1 is not defined'],
  [/^Date value is NaN$/, 'Invalid time value'],
  [/^invalid array length$/, 'Invalid array length'],
  [/^empty array$/, 'Reduce of empty array with no initial value'],
  [/^(expecting hex digit|malformed UTF-8)$/, 'URI malformed'],
  [/^Do not know how to serialize a BigInt$/, '$&'],
];

function wordError(message: string): string | undefined {
  const wording = wordings.find(([pattern]) => pattern.test(message));
  return wording && message.replace(...wording);
}

let collator: Intl.Collator | undefined;

function compare([a, b]: Json[]): number {
  return (collator ??= new Intl.Collator(defaultLocale)).compare(asString(a), asString(b));
}

const questions = new Map<Json | undefined, (input: Json | undefined) => unknown>([
  ['parseDate', (text) => parseDate(asString(text))],
  ['wordError', (message) => wordError(asString(message))],
  ['compare', (pair) => compare(asArray(pair))],
  ['intl', askIntl],
]);

/** Outside QuickJS, its memory limit does not hold. */
const maxLength = 1_000_000;

/** From `[question, input]` to `[answer]`, or to `[null, error's name, message]`. Both are JSON text. */
export function answerFromV8(text: string): string {
  try {
    if (text.length > maxLength) throw new RangeError('Sluice takes at most 1 MB in a date or locale call');
    const [question, input] = asArray(JSON.parse(text) as Json);
    return JSON.stringify([questions.get(question)?.(input)]);
  } catch (error) {
    const name = error instanceof RangeError ? 'RangeError' : 'TypeError';
    return JSON.stringify([null, name, (error as Error).message]);
  }
}
