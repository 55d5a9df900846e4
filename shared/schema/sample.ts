import { z } from 'zod';
import { Failure } from '../failure';
import type { Payload } from '../mqtt/message';
import type { Severity } from '../problem';
import { fromBase64 } from '../text/bytes';
import { describeFormat, isKnownFormat } from './formats';
import { formatOf, type Source } from './source';

/** A payload typed beside a schema. */

export const sample = z.object({
  text: z.string(),
  /** `json` is the content of a binary payload, which is encoded before it is checked. */
  notation: z.enum(['text', 'json', 'hex', 'base64']),
});
export type Sample = z.infer<typeof sample>;

export interface SampleFinding {
  severity: Severity;
  message: string;
  /** A JSON pointer into the sample, or else a place in its text. */
  path?: string;
  line?: number;
  column?: number;
}

export interface SampleCheck {
  /** The schema ran out of time. */
  isUndecided?: boolean;
  findings: SampleFinding[];
  /** The other side of a binary payload: the bytes of its JSON in hex, or the JSON of its bytes. */
  counterpart?: string;
}

/** How a sample of this schema can be typed. The first is the usual way. Empty if Sluice cannot check it. */
export function notationsOf(source: Source): Sample['notation'][] {
  if (!isKnownFormat(formatOf(source))) return [];
  return [describeFormat(source).payload === 'binary' ? 'json' : 'text', 'hex', 'base64'];
}

/** Throws a Failure. */
export function payloadOf({ text, notation }: Sample): Payload {
  if (notation === 'base64') {
    const bytes = fromBase64(text);
    if (!bytes) throw new Failure('This is not base64.');
    return bytes;
  }
  if (notation !== 'hex') return text;
  const digits = text.replace(/0x|[\s,:]/gi, '');
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits))
    throw new Failure('Write each byte as two hex digits, such as 0a ff.');
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}
