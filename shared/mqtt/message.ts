import { fromUtf8, toBase64, toUtf8 } from '../text/bytes';

export type Qos = 0 | 1 | 2;

export interface UserProperty {
  name: string;
  value: string;
}

/** A payload is bytes. A string stands for its UTF-8, which spares a copy where the source was text. */
export type Payload = string | Uint8Array;

export interface Message {
  readonly topic: string;
  readonly payload: Payload;
  readonly qos: Qos;
  readonly retain: boolean;
  readonly userProperties: readonly UserProperty[];
}

export const payloadBytes = (payload: Payload): Uint8Array =>
  typeof payload === 'string' ? toUtf8(payload) : payload;

/** Undefined if the bytes are not UTF-8. */
export const payloadText = (payload: Payload): string | undefined =>
  typeof payload === 'string' ? payload : fromUtf8(payload);

/** The same, but also undefined for binary that happens to be valid UTF-8, as it often is. */
export function readableText(payload: Payload): string | undefined {
  const text = payloadText(payload);
  return text === undefined || /[^\P{Cc}\t\n\r]/u.test(text) ? undefined : text;
}

export function samePayload(a: Payload, b: Payload): boolean {
  if (typeof a === 'string' && typeof b === 'string') return a === b;
  const [x, y] = [payloadBytes(a), payloadBytes(b)];
  return x.length === y.length && x.every((byte, index) => byte === y[index]);
}

export type PayloadFields = { payload: string } | { payloadBase64: string };

/** A payload as JSON files and output carry it. */
export function payloadFields(payload: Payload): PayloadFields {
  const text = payloadText(payload);
  return text === undefined ? { payloadBase64: toBase64(payloadBytes(payload)) } : { payload: text };
}

/** A copy to keep: a part of a large string or buffer would keep all of it alive. */
export const detached = <Part extends Payload>(part: Part): Part =>
  (typeof part === 'string' ? ` ${part}`.slice(1) : new Uint8Array(part)) as Part;
