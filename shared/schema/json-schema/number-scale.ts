import { decimalOf, isRounded, longNumbersIn, replaceNumbers } from './long-numbers';

/**
 * Validators know only doubles, in which 64-bit numbers that differ can be equal. So each number from 10^15 up is
 * replaced by a stand-in that a double holds exactly. Stand-ins are equal just where the numbers are, and lie in the
 * same order to the numbers of the schema. That is all that bounds, `const`, `enum` and `uniqueItems` ask.
 */
export interface NumberScale {
  /** The schemas surely have no large number. */
  isEmpty: boolean;
  /** JSON text with stand-ins. Those of an earlier text that are far from the schemas' numbers lose their meaning. */
  shrink(text: string): string;
  /** JSON text with the numbers that its stand-ins stand for. */
  restore(text: string): string;
}

export const smallestLarge = 1e15;
/** Within this distance of a schema's number, stand-ins keep the true distance. */
const reach = 2 ** 22;
/** Between two such numbers there is also room for more different numbers than a payload can hold. */
const widestGap = 4 * reach;

interface Anchor {
  value: bigint;
  standIn: number;
}

const isLarge = (number: number): boolean => Math.abs(number) >= smallestLarge && Number.isFinite(number);

/** A quick test that lets no large number pass. */
const mayHoldLarge = /(?:^|[:,[\s])-?(?:\d{16}|\d[\d.]*[eE]\+?\d)/;

function magnitudeOf(token: string): { whole: bigint; fraction: 0 | 0.5 } {
  const { digits, exponent } = decimalOf(token);
  return exponent < 0
    ? { whole: BigInt(digits.slice(0, exponent)), fraction: 0.5 }
    : { whole: BigInt(digits + '0'.repeat(exponent)), fraction: 0 };
}

function anchorsOf(texts: readonly string[]): Anchor[] {
  const values = texts
    .flatMap((text) => (mayHoldLarge.test(text) ? longNumbersIn(text) : []))
    .flatMap((token) => (isLarge(Number(token)) ? magnitudeOf(token).whole : []))
    .sort((a, b) => Number(a - b));
  let last: Anchor = { value: BigInt(smallestLarge), standIn: smallestLarge };
  const anchors = [last];
  for (const value of values)
    if (value > last.value)
      anchors.push(
        (last = { value, standIn: last.standIn + Math.min(Number(value - last.value), widestGap) }),
      );
  return anchors;
}

/** The last anchor that is not past something, and the one after it. */
function around(anchors: Anchor[], isPast: (anchor: Anchor) => boolean): [Anchor, Anchor | undefined] {
  let [low, high] = [0, anchors.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (isPast(anchors[middle] as Anchor)) high = middle;
    else low = middle;
  }
  return [anchors[low] as Anchor, anchors[high]];
}

/** `schemas` are JSON texts. */
export function createNumberScale(...schemas: string[]): NumberScale {
  const anchors = anchorsOf(schemas);
  const standIns = new Map<bigint, number>();
  const values = new Map<number, bigint>();
  /** A stand-in tells only that there is a fraction, so its digits are kept for messages. */
  const fractions = new Map<number, string>();

  function standInFor(value: bigint): number {
    const [below, above] = around(anchors, (anchor) => anchor.value > value);
    const up = Number(value - below.value);
    if (up < reach || (above && above.value - below.value <= widestGap)) return below.standIn + up;
    if (above && above.value - value < reach) return above.standIn - Number(above.value - value);
    const standIn = standIns.get(value) ?? below.standIn + reach + standIns.size;
    standIns.set(value, standIn);
    values.set(standIn, value);
    return standIn;
  }

  function valueOf(standIn: number): bigint {
    const [below, above] = around(anchors, (anchor) => anchor.standIn > standIn);
    const nearest = above && above.standIn - standIn < reach ? above : below;
    return values.get(standIn) ?? nearest.value + BigInt(standIn - nearest.standIn);
  }

  function shrinkNumber(token: string): string {
    if (!isLarge(Number(token))) return token;
    const { whole, fraction } = magnitudeOf(token);
    const standIn = (token.startsWith('-') ? -1 : 1) * (standInFor(whole) + fraction);
    if (fraction) fractions.set(standIn, token);
    return String(standIn);
  }

  function restoreNumber(token: string): string {
    const standIn = Number(token);
    if (!isLarge(standIn)) return token;
    const digits = `${standIn < 0 ? '-' : ''}${valueOf(Math.floor(Math.abs(standIn)))}`;
    if (!Number.isInteger(standIn)) return fractions.get(standIn) ?? `${digits}.5`;
    return isRounded(digits) ? digits : String(Number(digits));
  }

  return {
    isEmpty: schemas.every((text) => !mayHoldLarge.test(text)),
    shrink(text) {
      for (const map of [standIns, values, fractions]) if (map.size > 0) map.clear();
      return mayHoldLarge.test(text) ? replaceNumbers(text, shrinkNumber) : text;
    },
    restore: (text) => (text.length > 15 ? replaceNumbers(text, restoreNumber) : text),
  };
}
