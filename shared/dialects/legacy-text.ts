import { Failure } from '../failure';
import { fromUtf8, toUtf8 } from '../text/bytes';
import { cleanUtf8, type Decode } from './definition';

/** A broker stores the bytes of a script or schema as they were uploaded, and does not say in which encoding. */

/** Windows-1252 from 0x80. Not every Node decodes these. */
const windowsSigns = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

/** Western text has a special letter here and there. Other code pages give runs of them, as does broken UTF-8. */
function fromWindows1252(bytes: Uint8Array): string | undefined {
  const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  if (/[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/.test(latin1)) return undefined;
  return latin1.replace(/[\x80-\x9f]/g, (sign) => windowsSigns.charAt(sign.charCodeAt(0) - 0x80));
}

function fromUtf16(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const utf16Marks: Record<string, string> = { '255,254': 'UTF-16LE', '254,255': 'UTF-16BE' };

/** Clean text and the name of its encoding. Undefined if the bytes do not tell. */
export function readStoredText(bytes: Uint8Array): { text: string; encoding: string } | undefined {
  const utf16 = utf16Marks[bytes.subarray(0, 2).join()];
  const encoding = utf16 ?? (fromUtf8(bytes) === undefined ? 'Windows-1252' : 'UTF-8');
  const legacy = encoding === 'UTF-8' ? undefined : utf16 ? fromUtf16(bytes, utf16) : fromWindows1252(bytes);
  const text = cleanUtf8(legacy === undefined ? bytes : toUtf8(legacy));
  return text === undefined || text.includes('\0') ? undefined : { text, encoding };
}

export const decodeStoredText: Decode = (bytes, name) => {
  const read = readStoredText(bytes);
  if (read) return read.text;
  throw new Failure(
    `Cannot read ${name}: it is not UTF-8 text, and its bytes do not tell its encoding. Upload it again as UTF-8.`,
  );
};
