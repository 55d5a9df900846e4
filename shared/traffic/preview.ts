import { payloadBytes, readableText, type Payload } from '../mqtt/message';
import { toHex } from '../text/bytes';
import { shorten } from '../text/wording';

const maxCharacters = 200;
const maxBytes = 32;

/** The start of a payload, on one line. */
export function previewOf(payload: Payload): string {
  const text = readableText(payload);
  if (text === undefined) return toHex(payloadBytes(payload), maxBytes);
  return shorten(text.slice(0, 4 * maxCharacters).replace(/\s+/g, ' '), maxCharacters) || '(empty)';
}
