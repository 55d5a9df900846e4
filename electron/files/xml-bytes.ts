import iconv from 'iconv-lite';
import { isAscii } from 'node:buffer';
import {
  decodeKeepingLineEnds,
  decodeText,
  declaredEncoding,
  exactEncodingOf,
  withPlainLineEnds,
} from './decode';

/** XML says which encoding it is in, so unlike other text it cannot simply be written as UTF-8. */

export const isXmlFile = (path: string): boolean => /\.(xml|xsd)$/i.test(path);

function readsAs(bytes: Buffer, text: string): boolean {
  try {
    return decodeText(bytes, '') === text;
  } catch {
    return false;
  }
}

/** How much of `raw` is the first `length` characters of its text with plain line ends. */
function rawLength(raw: string, length: number): number {
  let extra = 0;
  for (const { index, 0: lineEnd } of raw.matchAll(/\r+\n/g)) {
    if (index - extra >= length) break;
    extra += lineEnd.length - 1;
  }
  return length + extra;
}

/** The old bytes, with only the stretch that differs replaced. */
function spliced(old: Buffer, text: string, declared: string): Buffer {
  const raw = decodeKeepingLineEnds(old, '');
  const before = withPlainLineEnds(raw);
  const shorter = Math.min(before.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === text[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (/[\uD800-\uDBFF]/.test(before[head - 1] ?? '')) head--;
  if (/[\uDC00-\uDFFF]/.test(before[before.length - tail] ?? '')) tail--;

  // Plain ASCII does not show its encoding, so there the declaration decides.
  const encoding = isAscii(old) && !old.includes(0) ? declared : exactEncodingOf(old);
  const encode = (part: string): Buffer => iconv.encode(part, encoding, { addBOM: false });
  // Counted from the end, since a byte-order mark is no part of the text.
  const offsetOf = (length: number): number => old.length - encode(raw.slice(rawLength(raw, length))).length;
  const lineEnd = /\r\n|\r|\n/.exec(raw.slice(rawLength(raw, head)))?.[0] ?? /\r\n/.exec(raw)?.[0] ?? '\n';
  return Buffer.concat([
    old.subarray(0, offsetOf(head)),
    encode(text.slice(head, text.length - tail).replaceAll('\n', lineEnd)),
    old.subarray(offsetOf(before.length - tail)),
  ]);
}

/** Keeps every byte of `old` that the edit did not touch. Text that the encoding cannot hold is written as UTF-8. */
export function xmlBytes(typed: string, old?: Buffer): Buffer {
  const text = withPlainLineEnds(typed);
  const named = declaredEncoding(text);
  const declared = iconv.encodingExists(named) ? named : 'utf-8';
  const isKept = old && declaredEncoding(decodeText(old, '')) === named;
  // Some tools declare UTF-16 and write ASCII. Such a file is left as it is, too.
  const kept = isKept ? [spliced(old, text, /^(utf|ucs)/i.test(declared) ? 'utf-8' : declared)] : [];
  return [...kept, iconv.encode(text, declared)].find((bytes) => readsAs(bytes, text)) ?? Buffer.from(text);
}
