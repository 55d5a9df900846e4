import { Failure, type FailureKind } from '../failure';
import { fromBase64, toBase64 } from '../text/bytes';

/** Carries text both ways: a WebSocket, or Electron's IPC. One serializer serves both, so they cannot differ. */
export interface Channel {
  post(text: string): void;
  onMessage(listener: (text: string) => void): void;
}

/** What each end offers the other. */
export interface HostEnd {
  call(area: string, name: string, input?: unknown): Promise<unknown>;
}
export interface WindowEnd {
  event(name: string, payload: unknown): void;
  /** Saves every edit now. False if some could not be. */
  save(): Promise<boolean>;
}

// JSON has no bytes and no errors, so they travel as objects with this one key.
const tag = '\0sluice';
type Tagged = ['bytes', string] | ['error', string, FailureKind | null] | ['object', [string, unknown][]];

function replacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // `value` has been through toJSON, which a Buffer has.
  const original = this[key];
  if (typeof original !== 'object' || original === null) return value;
  let tagged: Tagged;
  if (original instanceof Uint8Array) tagged = ['bytes', toBase64(original)];
  else if (original instanceof Error)
    tagged = ['error', original.message, original instanceof Failure ? original.kind : null];
  else if (Object.hasOwn(original, tag)) tagged = ['object', Object.entries(original)];
  else return value;
  return { [tag]: tagged };
}

function reviver(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, tag)) return value;
  const tagged = (value as Record<typeof tag, Tagged>)[tag];
  if (tagged[0] === 'bytes') return fromBase64(tagged[1]);
  if (tagged[0] === 'object') return Object.fromEntries(tagged[1]);
  return tagged[2] ? new Failure(tagged[1], tagged[2]) : new Error(tagged[1]);
}

export const serialize = (message: unknown): string => JSON.stringify(message, replacer);

export const deserialize = (text: string): unknown =>
  JSON.parse(text, text.includes('\\u0000sluice') ? reviver : undefined);
