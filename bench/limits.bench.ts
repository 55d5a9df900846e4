import { equal } from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fastestOf, measureNode, scratchFolder, type Measured } from './measure';
import { reportFigure, reportTarget } from './report';

/** What one very large payload costs. */

const folder = scratchFolder();
let cases = 0;

function judging(schema: object, payload: unknown, valid: boolean): () => Measured {
  const workspace = join(folder, String(++cases));
  const validators = [
    { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId: 's', version: 'latest' }] } },
  ];
  const write = (path: string, value: unknown): void =>
    writeFileSync(join(workspace, path), JSON.stringify(value));
  measureNode('dist/node/cli.js', 'init', workspace);
  for (const path of ['schemas/s', 'policies']) mkdirSync(join(workspace, path), { recursive: true });
  write('schemas/s/schema.json', schema);
  write('policies/p.json', { id: 'p', matching: { topicFilter: 't' }, validation: { validators } });
  write('input.jsonl', { topic: 't', payload: JSON.stringify(payload) });
  const args = ['run', '-w', workspace, '--input', join(workspace, 'input.jsonl'), '--summary', '--json'];
  return () => {
    const measured = measureNode('dist/node/cli.js', ...args);
    const { policies } = JSON.parse(measured.stdout) as { policies: { valid: number; invalid: number }[] };
    equal(policies[0]?.[valid ? 'valid' : 'invalid'], 1);
    return measured;
  };
}

const cost = ({ peakMegabytes, seconds }: Measured): string =>
  `${peakMegabytes.toFixed(0)} MB, ${seconds.toFixed(2)} s`;

const ones = Array<number>(4_000_000).fill(1);
const keys = Object.fromEntries(Array.from({ length: 700_000 }, (_, index) => [`k${index}`, 1]));
const texts = { items: { type: 'string' } };
const [parsedArray, parsedObject] = [judging({}, ones, true)(), judging({}, keys, true)()];

for (const [name, schema, payload] of [
  ['An 8 MB array of invalid items', texts, ones],
  ['The same under anyOf', { anyOf: [texts, { items: { type: 'null' } }] }, ones],
  ['The same with oneOf for each item', { items: { oneOf: [{ type: 'string' }, { type: 'null' }] } }, ones],
  ['An 8 MB object of forbidden keys', { additionalProperties: false }, keys],
] as const) {
  const [measured, parsed] = [
    judging(schema, payload, false)(),
    payload === ones ? parsedArray : parsedObject,
  ];
  reportTarget(
    `${name}: peak memory, against a schema that checks nothing`,
    measured.peakMegabytes / parsed.peakMegabytes,
    { atMost: 1.25 },
    `${cost(measured)} against ${cost(parsed)}`,
  );
}
reportFigure(
  'An 8 MB array of invalid items in the fallback validator',
  cost(judging({ ...texts, unevaluatedProperties: false }, ones, false)()),
);

const unique = (length: number): (() => Measured) =>
  judging(
    { uniqueItems: true },
    Array.from({ length }, (_, id) => ({ id, unit: 'C' })),
    true,
  );
const { few, many } = fastestOf(3, { few: unique(50_000), many: unique(200_000) });
reportTarget(
  'uniqueItems on 200,000 objects, against 50,000',
  many.seconds / few.seconds,
  { atMost: 4 },
  `${cost(many)} against ${cost(few)}`,
);
