import { Failure } from '../failure';
import { fromBase64, fromUtf8 } from '../text/bytes';

/** A schema as brokers take it. The worker's job `definitionOf` makes it from a source. */
export interface Definition {
  /** A Protobuf descriptor set with all its imports. For other formats, JSON text that refers to nothing outside. */
  bytes: Uint8Array;
  /** For Protobuf: the message's name, without its package where that is unambiguous. */
  messageType?: string;
}

/** Turns the bytes inside a body into clean text. `name` is for the message, if they are not text. */
export type Decode = (bytes: Uint8Array, name: string) => string;

export function cleanUtf8(bytes: Uint8Array): string | undefined {
  return fromUtf8(bytes)
    ?.replace(/^\uFEFF/, '')
    .replace(/\r+\n|\r/g, '\n');
}

export const decodeUtf8: Decode = (bytes, name) => {
  const text = cleanUtf8(bytes);
  if (text === undefined || text.includes('\0'))
    throw new Failure(`Cannot read ${name}: it is not UTF-8 text.`);
  return text;
};

export function bytesIn(base64: unknown, name: string): Uint8Array {
  if (typeof base64 !== 'string') throw new Failure(`Cannot read ${name}: it is missing.`);
  const bytes = fromBase64(base64);
  if (!bytes) throw new Failure(`Cannot read ${name}: it is not base64.`);
  return bytes;
}
