import { generateSync } from 'json-schema-faker';
import { isObject, type Json } from '../../../shared/json/value';

/** Fewer digits read better. The caller validates, so a rounding that breaks a rule only costs a try. */
const rounded = (value: unknown): Json =>
  JSON.parse(JSON.stringify(value ?? null), (_, each: unknown) =>
    typeof each === 'number' ? Number(each.toFixed(2)) : each,
  ) as Json;

/** Values that probably fit the schema, the most lifelike first. The generator resolves no remote $ref. */
export function* likelyValues(schema: Json, seed: number): Generator<Json> {
  for (let attempt = 0; attempt < 12; attempt++) {
    const options = {
      seed: seed * 100 + attempt,
      // The schema's own examples come first, and a second click brings something else.
      useExamplesValue: attempt === 0 && seed % 2 === 1,
      alwaysFakeOptionals: attempt < 6,
      maxDefaultItems: 2,
      fillProperties: false,
    };
    try {
      const value = generateSync(schema as never, options);
      yield rounded(value);
      yield (value ?? null) as Json;
    } catch {
      // It gives up on some schemas with some options.
    }
  }
}

function spoiledScalar(value: string | number | boolean | null): Json[] {
  if (typeof value === 'number')
    return [...[120, 1000, 1e6].filter((each) => each > value), -1, -1e6, String(value)];
  return typeof value === 'string' ? [`${value}?`, '', 0] : [String(value)];
}

/** The value with one thing changed, in many ways: a number out of range, a wrong type, a field missing or added. */
export function* invalidValues(value: Json, depth = 0): Generator<Json[]> {
  if (typeof value !== 'object' || value === null) return void (yield spoiledScalar(value));
  const entries = depth < 6 ? Object.entries(value).slice(0, 30) : [];
  const replacing = (key: string, inner: Json): Json =>
    Array.isArray(value) ? value.with(Number(key), inner) : { ...value, [key]: inner };
  for (const [key, inner] of entries) {
    for (const ladder of invalidValues(inner ?? null, depth + 1))
      yield ladder.map((each) => replacing(key, each));
  }
  if (!isObject(value)) return void (yield [[]]);
  for (const [key] of entries)
    yield [Object.fromEntries(Object.entries(value).filter(([other]) => other !== key))];
  yield [{ ...value, unexpected: true }];
}
