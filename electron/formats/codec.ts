import type { CompiledSchema, Violation } from '../../shared/engine/ports';
import { Failure, messageOf } from '../../shared/failure';
import { maxJsonDepth, requireJson } from '../../shared/json/parse';
import type { Json } from '../../shared/json/value';
import { payloadBytes, type Payload } from '../../shared/mqtt/message';
import { hideLongNumbers } from '../../shared/schema/json-schema/long-numbers';
import { toBase64 } from '../../shared/text/bytes';
import { sentence, shorten } from '../../shared/text/wording';
import { exactInteger, exactText, hasBigInt, type ExactJson } from './exact-numbers';
import type { TextValidator } from './json/exact';

/** What the formats that only MAPS takes have in common: bytes are read as a value, and that is checked. */

/** A fault at a known place: in a value, or on a line of the payload's text. */
export class DecodeError extends Failure {
  constructor(
    message: string,
    readonly place: { pointer?: string; line?: number; column?: number } = {},
  ) {
    super(message);
  }
}

export interface Codec {
  /** Follows "the payload is not". */
  title: string;
  /** Throws if the bytes are not in this format. */
  read(bytes: Uint8Array): ExactJson;
  /** The value's long numbers are hidden: exact-numbers.ts reads them. */
  write(value: Json): Payload;
}

export function schemaOfCodec(codec: Codec, validator?: TextValidator): CompiledSchema {
  function unreadable(error: unknown): Violation {
    const reason = `the payload is not ${codec.title}`;
    const place = error instanceof DecodeError ? error.place : {};
    return { pointer: '', ...place, reason, message: `${reason}: ${shorten(messageOf(error).trim(), 200)}` };
  }
  return {
    validate(payload, diagnostics) {
      let value: ExactJson;
      try {
        value = codec.read(payloadBytes(payload));
      } catch (error) {
        return [unreadable(error)];
      }
      if (!validator) return [];
      const text = exactText(value);
      return validator(text, (hasBigInt(value) ? JSON.parse(text) : value) as Json, diagnostics);
    },
    decode(payload) {
      try {
        return exactText(codec.read(payloadBytes(payload)));
      } catch (error) {
        throw new Failure(sentence(unreadable(error).message));
      }
    },
    encode(json) {
      requireJson(json, 'The payload is not JSON');
      return codec.write(JSON.parse(hideLongNumbers(json)) as Json);
    },
  };
}

/** A decoded value as JSON: bytes become base64, and times ISO 8601 text. */
export function asJson(value: unknown, depth = 0): ExactJson {
  if (depth > maxJsonDepth) throw new Error(`it is nested more than ${maxJsonDepth} levels deep`);
  if (typeof value === 'bigint') return exactInteger(value);
  if (typeof value !== 'object' || value === null) return (value ?? null) as Json;
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value) || value instanceof Set)
    return Array.from(value, (item) => asJson(item, depth + 1));
  const entries = value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, inner]) => [String(key), asJson(inner, depth + 1)]));
}

/** A sample, laid out to be read and edited. */
export const sampleText = (value: Json): string => JSON.stringify(value, null, 2);
