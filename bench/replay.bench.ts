import { deepEqual } from 'node:assert/strict';
import { join } from 'node:path';
import { fastestOf, measureNode, scratchFolder, type Measured } from './measure';
import { writePlant, writeReadings } from './readings';
import { reportTarget } from './report';

const folder = scratchFolder();
const messages = 500_000;
const plant = (policies: number, schemas = 10): string =>
  writePlant(join(folder, `plant-${policies}-${schemas}`), policies, schemas);
const capture = (count: number, lines: number): string =>
  writeReadings(join(folder, `${count}-${lines}.jsonl`), count, lines);

/** A run that did not judge every message proves nothing. */
const counting = (count: number, args: string[]) => (): Measured => {
  const measured = measureNode(...args);
  const { total, dropped } = JSON.parse(measured.stdout) as { total: number; dropped: number };
  deepEqual({ total, dropped }, { total: count, dropped: count / 10 });
  return measured;
};
const replay = (workspace: string, input: string, count = messages): (() => Measured) =>
  counting(count, ['dist/node/cli.js', 'run', '-w', workspace, '--input', input, '--summary', '--json']);
const seconds = (measured: Measured): string => `${measured.seconds.toFixed(2)} s`;

const [thousand, input] = [plant(1000), capture(messages, 1000)];
const { bare, sluice } = fastestOf(5, {
  bare: counting(messages, ['.cache/bench/bare-replay.child.js', input]),
  sluice: replay(thousand, input),
});
reportTarget(
  '500,000 messages over 1,000 policies and 10 schemas, against a bare loop',
  sluice.seconds / bare.seconds,
  { atMost: 2 },
  `${seconds(sluice)} against ${seconds(bare)}`,
);

const fewer = capture(200_000, 1000);
const distinct = fastestOf(5, {
  bare: counting(200_000, ['.cache/bench/bare-replay.child.js', fewer, '1000']),
  sluice: replay(plant(1000, 1000), fewer, 200_000),
});
reportTarget(
  '200,000 messages over 1,000 different schemas, against ajv compiling and running them',
  distinct.sluice.seconds / distinct.bare.seconds,
  { atMost: 1.25 },
  `${seconds(distinct.sluice)} against ${seconds(distinct.bare)}`,
);

// Opening a workspace is a cost for each policy, not for each message, so a run of ten is taken off.
const [few, many, ten] = [plant(10), plant(5000), capture(10, 10)];
const scale = fastestOf(5, {
  few: replay(few, capture(messages, 10)),
  fewStart: replay(few, ten, 10),
  many: replay(many, capture(messages, 5000)),
  manyStart: replay(many, ten, 10),
});
const [withFew, withMany] = [
  ((scale.few.seconds - scale.fewStart.seconds) / messages) * 1e6,
  ((scale.many.seconds - scale.manyStart.seconds) / messages) * 1e6,
];
reportTarget(
  'Time for a message with 5,000 policies, against 10',
  withMany / withFew,
  { atMost: 1.25 },
  `${withMany.toFixed(2)} against ${withFew.toFixed(2)} µs, after a start of ${seconds(scale.manyStart)} and ${seconds(scale.fewStart)}`,
);

for (const count of [messages / 10, messages]) {
  const [small, large] = [count, count * 10].map(
    (each) => replay(thousand, each === messages ? input : capture(each, 1000), each)().peakMegabytes,
  );
  reportTarget(
    `Peak memory for ${(count * 10).toLocaleString('en-US')} messages, against a tenth of them`,
    Number(large) / Number(small),
    { atMost: 1.2 },
    `${large?.toFixed(0)} against ${small?.toFixed(0)} MB`,
  );
}
