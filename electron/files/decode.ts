import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { Failure } from '../../shared/failure';

/** Turns files as people save them into clean text. Payloads are bytes, and never come through here. */

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be';

/** The encoding that a file's first bytes announce. `utf8` also stands for a legacy code page. */
export function encodingOf([a, b, c, d]: Uint8Array): Encoding {
  if (a === 0 && b === 0 && ((c === 0xfe && d === 0xff) || (c === 0 && d))) return 'utf32be';
  if (c === 0 && d === 0 && ((a === 0xff && b === 0xfe) || (a && b === 0))) return 'utf32le';
  // Without a mark, UTF-16 shows in the zero beside its first character, which in these files is ASCII.
  const isAscii = (byte = 0): boolean => byte >= 0x09 && byte < 0x7f;
  if ((a === 0xff && b === 0xfe) || (isAscii(a) && b === 0)) return 'utf16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && isAscii(b))) return 'utf16be';
  return 'utf8';
}

/** What is not valid UTF-8 is read as Windows-1252. */
export const decodeNarrow = (bytes: Buffer): string =>
  isUtf8(bytes) ? bytes.toString('utf8') : iconv.decode(bytes, 'windows-1252');

/** Like `encodingOf`, but names a legacy code page: the one that XML declares, or else Windows-1252. */
export function exactEncodingOf(bytes: Buffer): string {
  const announced = encodingOf(bytes);
  if (announced !== 'utf8' || isUtf8(bytes)) return announced;
  const declared = declaredEncoding(bytes.toString('latin1', 0, 200));
  // Files that say Latin-1 are mostly Windows-1252, which adds letters to it.
  return !/^(utf|ucs|iso-?8859-1$|(us-)?ascii)/i.test(declared) && iconv.encodingExists(declared)
    ? declared
    : 'windows-1252';
}

export const declaredEncoding = (xml: string): string =>
  /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(xml.slice(0, 200))?.[1] ?? 'utf-8';

/** The text with its line ends as they are. `name` is for the message, if the bytes are not text. */
export function decodeKeepingLineEnds(bytes: Uint8Array, name: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = exactEncodingOf(buffer);
  const text = encoding === 'utf8' ? buffer.toString('utf8') : iconv.decode(buffer, encoding);
  if (text.includes('\0')) throw new Failure(`Cannot read ${name}: it is not a text file.`);
  return text.replace(/^(\uFEFF|ï»¿)+/, '');
}

export const withPlainLineEnds = (text: string): string =>
  text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;

/** Text with no byte-order mark and with \n line ends. */
export const decodeText = (bytes: Uint8Array, name: string): string =>
  withPlainLineEnds(decodeKeepingLineEnds(bytes, name));
