import { parseJson } from '../json/parse';
import { asObject } from '../json/value';
import { payloadText, type Payload } from '../mqtt/message';

export interface HostState {
  online: boolean;
  timestamp?: number;
}

/** What a STATE message says, or undefined if it is none. */
export function readHostState(payload: Payload, isLegacy: boolean): HostState | undefined {
  const text = payloadText(payload) ?? '';
  if (isLegacy) return text === 'ONLINE' || text === 'OFFLINE' ? { online: text === 'ONLINE' } : undefined;
  const { online, timestamp } = asObject(parseJson(text).value);
  if (typeof online !== 'boolean') return undefined;
  return { online, timestamp: typeof timestamp === 'number' ? timestamp : undefined };
}
