import { z } from 'zod';
import { isObject, type Json } from '../json/value';
import { showLongNumbers } from '../schema/json-schema/long-numbers';

/** Payloads that vary: JSON in which some objects stand for a value that is drawn anew for each message. */

/** From 0 up to, but not including, 1. */
export type Random = () => number;

/** The same seed gives the same traffic. This is Lehmer's generator, which is plenty for that. */
export function seededRandom(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = ((Math.imul(seed + 1, 0x9e3779b1) >>> 1) % (modulus - 1)) + 1;
  return () => (state = (state * 48_271) % modulus) / modulus;
}

/** A payload's long numbers are hidden, to keep their digits. A bound of what is drawn needs none of that. */
const bound = z.preprocess(
  (value) =>
    typeof value === 'string' ? (JSON.parse(showLongNumbers(JSON.stringify(value))) as Json) : value,
  z.number(),
);
const range = z.tuple([bound, bound]).refine(([low, high]) => low <= high, 'the lower bound must come first');
const decimals = z.int().min(0).max(10).default(0);

export const drawnShapes = {
  $between: z.strictObject({ $between: range, decimals }),
  $drift: z.strictObject({ $drift: range, step: z.number().positive(), decimals }),
  $oneOf: z.strictObject({ $oneOf: z.array(z.json()).min(1) }),
};

/** The key that makes this object stand for a drawn value, if it has one. */
export const drawnKeyOf = (value: Json): keyof typeof drawnShapes | undefined =>
  (['$between', '$drift', '$oneOf'] as const).find((key) => isObject(value) && Object.hasOwn(value, key));

export interface Names {
  /** The device's number in its group, from 1. */
  n: number;
  clientId?: string;
  time?: string;
}

export const fillIn = (text: string, names: Names): string =>
  text.replace(/\$\{(n|clientId|time)\}/g, (whole, name: keyof Names) => String(names[name] ?? whole));

export type Draw = (names: Names) => Json;

/** Takes a template whose drawn values fit their shapes. Each call of the result gives the next payload. */
export function drawerOf(template: Json, random: Random): Draw {
  const pick = ([low, high]: [number, number]): number => low + random() * (high - low);
  switch (drawnKeyOf(template)) {
    case '$between': {
      const { $between, decimals } = drawnShapes.$between.parse(template);
      return () => Number(pick($between).toFixed(decimals));
    }
    case '$drift': {
      const { $drift, step, decimals } = drawnShapes.$drift.parse(template);
      let value = pick($drift);
      return () => {
        value = Math.min($drift[1], Math.max($drift[0], value + pick([-step, step])));
        return Number(value.toFixed(decimals));
      };
    }
    case '$oneOf': {
      const choices = drawnShapes.$oneOf.parse(template).$oneOf.map((choice) => drawerOf(choice, random));
      return (names) => choices[Math.floor(random() * choices.length)]?.(names) ?? null;
    }
  }
  if (typeof template === 'string') return (names) => fillIn(template, names);
  if (Array.isArray(template)) {
    const items = template.map((item) => drawerOf(item, random));
    return (names) => items.map((draw) => draw(names));
  }
  if (!isObject(template)) return () => template;
  const members = Object.entries(template).map(
    ([key, value]) => [key, drawerOf(value ?? null, random)] as const,
  );
  return (names) => Object.fromEntries(members.map(([key, draw]) => [key, draw(names)]));
}
