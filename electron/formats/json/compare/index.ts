import { fieldName } from '../../../../shared/json/field-name';
import { sameJson, type Json } from '../../../../shared/json/value';
import { bundleText } from '../../../../shared/schema/bundle';
import type { Compatibility, Verdict } from '../../../../shared/schema/compatibility';
import { decimalOf, isRounded, longNumbersIn } from '../../../../shared/schema/json-schema/long-numbers';
import {
  createNumberScale,
  smallestLarge,
  type NumberScale,
} from '../../../../shared/schema/json-schema/number-scale';
import type { SchemaLibrary, Source } from '../../../../shared/schema/source';
import { sentence } from '../../../../shared/text/wording';
import { TooSlow } from '../../../workers/watchdog';
import { bothWays, type Sides } from '../../sides';
import { compileExact, parseOnScale, type TextValidator } from '../exact';
import { createSearch } from './examples';
import { createProver } from './prove';
import { readRules, type Rule } from './rule';
import { createRuleValidator } from './rule-validator';
import { TooComplex } from './shape';

/** A change is compatible only by proof, and breaking only by a payload that the real validators disagree on. */

interface Schema {
  /** With stand-ins for large numbers, on the scale that both versions share. */
  document: Json;
  scale: NumberScale;
  rule: Rule;
  /** A proof often needs none. */
  validator: () => Promise<TextValidator>;
  assertFormats: boolean;
  /** The numbers that even a stand-in does not hold exactly, in their order. */
  roughNumbers: string;
}

const maxReasons = 10;
const maxCandidates = 20_000;

const isRough = (token: string): boolean =>
  decimalOf(token).exponent < 0
    ? isRounded(token) || Math.abs(Number(token)) >= smallestLarge
    : !Number.isFinite(Number(token));

function load(source: Source, text: string, scale: NumberScale): Schema {
  const document = parseOnScale(text, scale);
  const assertFormats = source.settings.assertFormats === true;
  let compiled: Promise<TextValidator> | undefined;
  const validator = (): Promise<TextValidator> => (compiled ??= compileExact(text, assertFormats));
  const roughNumbers = longNumbersIn(text).filter(isRough).join();
  return { document, scale, rule: readRules(document), validator, assertFormats, roughNumbers };
}

function ignoreLimitError(error: unknown): undefined {
  if (error instanceof TooComplex || error instanceof TooSlow || error instanceof RangeError)
    return undefined;
  throw error;
}

async function compareDirection({ writer, reader, writerName, readerName }: Sides<Schema>): Promise<Verdict> {
  const ask = createRuleValidator(
    ({ origin }) => (origin.document === writer.document ? writer : reader).assertFormats,
    writer.scale,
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
    ...(reader.roughNumbers === writer.roughNumbers
      ? []
      : ['a fraction of more than 15 digits changed, and those are compared only roughly']),
  ];
  if (unproven.length === 0) return { verdict: 'compatible', reasons: [] };

  const [written, read] = [await writer.validator(), await reader.validator()];
  const reasons = new Map<string, string>();
  const examples: string[] = [];
  await ask((validate) => {
    let tried = 0;
    for (const value of createSearch(validate, checksMore)([writer.rule], reader.rule)) {
      if (++tried > maxCandidates || reasons.size >= maxReasons) return;
      const text = writer.scale.restore(JSON.stringify(value));
      const parsed = JSON.parse(text) as Json;
      const violations = written(text, parsed).length === 0 ? read(text, parsed) : [];
      if (violations.length > 0 && examples.length === 0) examples.push(text);
      for (const { reason, message } of violations) if (!reasons.has(reason)) reasons.set(reason, message);
    }
  }).catch(ignoreLimitError);
  const [exampleText] = examples;
  if (exampleText === undefined)
    return { verdict: 'unknown', reasons: [...new Set(unproven)].slice(0, maxReasons).map(sentence) };
  const refusals = [...reasons.values()].slice(0, maxReasons).map((message) => {
    const isWhole = message.startsWith('the payload ');
    return `${readerName} refuses a payload ${isWhole ? message.replace('the payload', 'that') : `where ${message}`}`;
  });
  const example = JSON.parse(exampleText) as Json;
  const exact = JSON.stringify(example) !== exampleText && { exampleText };
  return { verdict: 'breaking', reasons: refusals.map(sentence), example, ...exact };
}

export function compare(old: Source, next: Source, library: SchemaLibrary): Promise<Compatibility> {
  const [oldText, nextText] = [bundleText(old, library), bundleText(next, library)];
  const scale = createNumberScale(oldText, nextText);
  return bothWays(load(old, oldText, scale), load(next, nextText, scale), compareDirection);
}
