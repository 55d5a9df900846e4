import { countOf } from './wording';

const encoder = new TextEncoder();
const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);

/** The text that the bytes spell, exactly, or undefined if they are not UTF-8. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 0x4000) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 0x4000) as unknown as number[]);
  }
  return btoa(binary);
}

export const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

/** "3 bytes: 0a 01 ff", cut short after `max` of them. */
export function toHex(bytes: Uint8Array, max: number): string {
  const hex = hexOf(bytes.subarray(0, max));
  return `${countOf(bytes.length, 'byte')}: ${hex}${bytes.length > max ? ' …' : ''}`;
}

/** Undefined if the text is not base64. */
export function fromBase64(base64: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(base64);
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
