import { generateSync } from 'json-schema-faker';
import { asObject, isObject, type Json } from '../../../shared/json/value';
import type { PayloadFields } from '../../../shared/mqtt/message';
import { bundleText } from '../../../shared/schema/bundle';
import { createNumberScale } from '../../../shared/schema/json-schema/number-scale';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { guarded } from '../../workers/watchdog';
import { sampleText } from '../codec';
import type { TopicSampleRequest } from '../runtime';
import { compile } from './compile';
import { parseOnScale } from './exact';

const milliseconds = 3000;

/** Fewer digits read better. The caller validates, so a rounding that breaks a rule only costs a try. */
const rounded = (value: unknown): Json =>
  JSON.parse(JSON.stringify(value ?? null), (_, each: unknown) =>
    typeof each === 'number' ? Number(each.toFixed(2)) : each,
  ) as Json;

/** Values that are probably valid, the most lifelike first. The generator resolves no remote $ref. */
function* likelyValues(schema: Json, seed: number): Generator<Json> {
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

function invalidScalars(value: string | number | boolean | null): Json[] {
  if (typeof value === 'number')
    return [...[120, 1000, 1e6].filter((each) => each > value), -1, -1e6, String(value)];
  return typeof value === 'string' ? [`${value}?`, '', 0] : [String(value)];
}

/** The value with one thing changed, in many ways: a number out of range, a wrong type, a field missing or added. */
function* invalidValues(value: Json, depth = 0): Generator<Json[]> {
  if (typeof value !== 'object' || value === null) return void (yield invalidScalars(value));
  const entries = depth < 6 ? Object.entries(value).slice(0, 30) : [];
  const replacing = (key: string, inner: Json): Json =>
    Array.isArray(value) ? value.with(Number(key), inner) : { ...value, [key]: inner };
  for (const [key, inner] of entries) {
    for (const variants of invalidValues(inner ?? null, depth + 1))
      yield variants.map((each) => replacing(key, each));
  }
  if (!isObject(value)) return void (yield [[]]);
  for (const [key] of entries)
    yield [Object.fromEntries(Object.entries(value).filter(([other]) => other !== key))];
  yield [{ ...value, unexpected: true }];
}

/** The generator works on stand-ins for large numbers, and `textOf` puts the numbers back. */
function load(
  sources: Source[],
  library: SchemaLibrary,
): { documents: Json[]; textOf: (value: Json) => string } {
  const texts = sources.map((source) => bundleText(source, library));
  const scale = createNumberScale(...texts);
  return {
    documents: texts.map((text) => parseOnScale(text, scale)),
    textOf: (value) => scale.restore(sampleText(value)),
  };
}

export function samples(source: Source, seed: number, library: SchemaLibrary): string[] {
  const { documents, textOf } = load([source], library);
  return guarded(() => documents.flatMap((each) => [...likelyValues(each, seed)].map(textOf)), milliseconds);
}

export async function topicSample(request: TopicSampleRequest): Promise<PayloadFields | undefined> {
  const { sources, library, valid, seed, diagnostics } = request;
  const schemas = await Promise.all(sources.map((source) => compile(source, library)));
  const isValid = (text: string): boolean =>
    schemas.every((each) => each.validate(text, diagnostics).length === 0);
  const { documents, textOf } = load(sources, library);
  const generators = documents.map((document) => likelyValues(document, seed));

  function findValid(): Json | undefined {
    for (;;) {
      const parts = generators.map((generator) => generator.next());
      if (parts.some(({ done }) => done)) return undefined;
      const values = parts.map(({ value }) => value as Json);
      // Several schemas mostly describe different fields of one object, so their samples are merged.
      const merged = Object.fromEntries(values.flatMap((value) => Object.entries(asObject(value))));
      const found = [...values, merged].find((value) => isValid(textOf(value)));
      if (found !== undefined) return found;
    }
  }

  return guarded(() => {
    const good = findValid();
    if (valid) return good === undefined ? undefined : { payload: textOf(good) };
    const bad = [...invalidValues(good ?? {})].flatMap(
      (variants) => variants.map(textOf).find((text) => !isValid(text)) ?? [],
    );
    return { payload: bad[(seed - 1) % bad.length] ?? 'not JSON' };
  }, milliseconds);
}
