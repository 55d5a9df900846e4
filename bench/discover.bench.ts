import { deepEqual } from 'node:assert/strict';
import { join } from 'node:path';
import { fastestOf, measureNode, scratchFolder, type Measured } from './measure';
import { reading, writeCapture } from './readings';
import { reportTarget } from './report';

/** 100,000 topics, on one in a thousand of which a number is sent as text. */

const [topics, messages] = [100_000, 1_000_000];
const folder = scratchFolder();

const capture = (count: number): string =>
  writeCapture(join(folder, `${count}.jsonl`), count, (index) => {
    const device = (index * 7919) % topics;
    const payload = reading(index);
    return {
      topic: `plant/site-${device % 20}/line-${device % 211}/sensor-${device}/reading`,
      payload: device % 1000 === 0 ? payload.replace(/(?<="temperature":)[\d.]+/, '"$&"') : payload,
    };
  });

const discover = (input: string, count: number) => (): Measured => {
  const measured = measureNode('dist/node/cli.js', 'discover', '--input', input, '--json');
  const { total, groups, offenders } = JSON.parse(measured.stdout) as {
    total: number;
    groups: unknown[];
    offenders: unknown[];
  };
  deepEqual([total, groups.length, offenders.length], [count, 1, topics / 1000]);
  return measured;
};

const input = capture(messages);
const { bare, sluice } = fastestOf(3, {
  bare: () => measureNode('.cache/bench/bare-parse.child.js', input),
  sluice: discover(input, messages),
});
const seconds = (a: Measured, b: Measured): string =>
  `${a.seconds.toFixed(2)} against ${b.seconds.toFixed(2)} s`;
reportTarget(
  '1,000,000 messages on 100,000 topics, against parsing them',
  sluice.seconds / bare.seconds,
  { atMost: 3 },
  seconds(sluice, bare),
);
reportTarget(
  'Peak memory',
  sluice.peakMegabytes,
  { atMost: 300, unit: ' MB' },
  `parsing takes ${bare.peakMegabytes.toFixed(0)} MB`,
);

const large = discover(capture(10 * messages), 10 * messages)();
reportTarget(
  'Ten times the messages',
  large.seconds / sluice.seconds,
  { atMost: 10 },
  seconds(large, sluice),
);
reportTarget('Peak memory then', large.peakMegabytes, { atMost: 300, unit: ' MB' }, 'the same topics');
