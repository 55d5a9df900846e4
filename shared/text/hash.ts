/** Quick hashes of 48 bits, which a number holds exactly. Among a million things, two are unlikely to share one. */

const low = 2 ** 32;
export const hashModulus = 2 ** 48;

function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

const joined = (top: number, bottom: number): number =>
  (scramble(top) >>> 16) * low + (scramble(bottom) >>> 0);

/** Another hash for each `seed` of 32 bits. */
export function mix(seed: number, hash: number): number {
  const top = scramble(seed ^ (hash / low));
  return joined(top + Math.imul(hash, 0x9e3779b1), top ^ hash);
}

/** `before` is the hash of what goes in front. */
export function hashOf(text: string, before = 1): number {
  let top = (before / low) ^ text.length;
  let bottom = before | 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    top = Math.imul(top ^ code, 0x9e3779b1) ^ (top >>> 15);
    bottom = Math.imul(bottom ^ code, 0x5f356495) ^ (bottom >>> 13);
  }
  return joined(top, bottom);
}
