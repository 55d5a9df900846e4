import { fieldName } from '../../../../shared/json/field-name';
import { sameJson, type Json } from '../../../../shared/json/value';
import { bundleSchema, bundleText } from '../../../../shared/schema/bundle';
import type { Compatibility, Verdict } from '../../../../shared/schema/compatibility';
import { longNumbersIn } from '../../../../shared/schema/json-schema/long-numbers';
import type { SchemaLibrary, Source } from '../../../../shared/schema/source';
import { sentence } from '../../../../shared/text/wording';
import { TooSlow } from '../../../workers/watchdog';
import { bothWays, type Sides } from '../../sides';
import { compileJsonSchema, type JsonValidator } from '../validator/compile';
import { createSearch } from './examples';
import { createProver } from './prove';
import { readRules, type Rule } from './rule';
import { createRuleValidator } from './rule-validator';
import { TooComplex } from './shape';

/** A change is compatible only by proof, and breaking only by a payload that the real validators disagree on. */

interface Schema {
  document: Json;
  rule: Rule;
  /** A proof often needs none. */
  validator: () => Promise<JsonValidator>;
  assertFormats: boolean;
  /** Those that JSON.parse rounds, as typed. */
  roundedNumbers: string[];
}

const maxReasons = 10;
const maxCandidates = 20_000;

function load(source: Source, library: SchemaLibrary): Schema {
  const document = bundleSchema(source, library);
  const assertFormats = source.settings.assertFormats === true;
  let compiled: Promise<JsonValidator> | undefined;
  const validator = (): Promise<JsonValidator> =>
    (compiled ??= compileJsonSchema(document, { assertFormats }));
  const roundedNumbers = longNumbersIn(bundleText(source, library)).filter(
    (text) => text.replace(/e.*|\D/gi, '').length > 15,
  );
  return { document, rule: readRules(document), validator, assertFormats, roundedNumbers };
}

function ignoreLimitError(error: unknown): undefined {
  if (error instanceof TooComplex || error instanceof TooSlow || error instanceof RangeError)
    return undefined;
  throw error;
}

async function compareDirection({ writer, reader, writerName, readerName }: Sides<Schema>): Promise<Verdict> {
  const ask = createRuleValidator(
    ({ origin }) => (origin.document === writer.document ? writer : reader).assertFormats,
  );
  const checksMore =
    reader.assertFormats && !writer.assertFormats && JSON.stringify(reader.document).includes('"format"');
  const unprovenRules = sameJson(writer.document, reader.document)
    ? []
    : await ask((validate) => createProver(validate)([writer.rule], reader.rule)).catch(ignoreLimitError);
  const unproven = [
    ...(unprovenRules ?? []).map(
      ({ at, about }) =>
        `Sluice could not prove that ${fieldName(at) || 'the payload'} always meets ${about} in ${readerName}, and found no payload that does not`,
    ),
    ...(unprovenRules ? [] : ['the schemas have too many cases to go through them all']),
    ...(checksMore ? [`${readerName} enforces formats, and ${writerName} does not`] : []),
    ...(reader.roundedNumbers.some((text) => !writer.roundedNumbers.includes(text)) &&
    writer.roundedNumbers.length > 0
      ? ['a number of more than 15 digits changed, and those are compared only roughly']
      : []),
  ];
  if (unproven.length === 0) return { verdict: 'compatible', reasons: [] };

  const [written, read] = [await writer.validator(), await reader.validator()];
  const reasons = new Map<string, string>();
  const examples: Json[] = [];
  await ask((validate) => {
    let tried = 0;
    for (const value of createSearch(validate, checksMore)([writer.rule], reader.rule)) {
      if (++tried > maxCandidates || reasons.size >= maxReasons) return;
      const violations = written(value).length === 0 ? read(value) : [];
      if (violations.length > 0 && examples.length === 0) examples.push(value);
      for (const { reason, message } of violations) if (!reasons.has(reason)) reasons.set(reason, message);
    }
  }).catch(ignoreLimitError);
  const [example] = examples;
  if (example === undefined)
    return { verdict: 'unknown', reasons: [...new Set(unproven)].slice(0, maxReasons).map(sentence) };
  const refusals = [...reasons.values()].slice(0, maxReasons).map((message) => {
    const isWhole = message.startsWith('the payload ');
    return `${readerName} refuses a payload ${isWhole ? message.replace('the payload', 'that') : `where ${message}`}`;
  });
  return { verdict: 'breaking', reasons: refusals.map(sentence), example };
}

export function compare(old: Source, next: Source, library: SchemaLibrary): Promise<Compatibility> {
  return bothWays(load(old, library), load(next, library), compareDirection);
}
