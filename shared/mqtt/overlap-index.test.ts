import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OverlapIndex } from './overlap-index';
import { filtersOverlap } from './topic';

const filters = fc
  .tuple(
    fc.array(fc.constantFrom('a', 'b', '', '$SYS', '__proto__', '+', '+'), { maxLength: 4 }),
    fc.boolean(),
  )
  .map(([levels, rest]) => [...levels, ...(rest ? ['#'] : [])].join('/'))
  .filter((filter) => filter !== '');

test('finds what trying each pair finds', () => {
  fc.assert(
    fc.property(fc.array(filters, { maxLength: 30, size: 'max' }), filters, (all, other) => {
      const index = new OverlapIndex(all.keys(), (at) => all[at]);
      for (const filter of [other, ...all]) {
        const expected = [...all.keys()].filter((at) => filtersOverlap(all[at], filter));
        expect(index.find(filter).sort((a, b) => a - b)).toEqual(expected);
        expect(index.count(filter)).toBe(expected.length);
      }
    }),
    { numRuns: 300, seed: 1 },
  );
});

// Pair by pair, these would be 1,600,000,000 comparisons, and the test would time out.
test.each([
  ['all cross', (n) => `plant/line-${n}/+`, 20_001],
  ['none do', (n) => `plant/line-${n}/state`, 1],
])('counts among 40,000 filters whose wildcards are at different levels, where %s', (_, named, count) => {
  const all = Array.from({ length: 20_000 }, (_, n) => [`plant/+/sensor-${n}`, named(n)]).flat();
  const index = new OverlapIndex(all, (filter) => filter);
  expect(new Set(all.map((filter) => index.count(filter)))).toEqual(new Set([count]));
});

test('filters of 30,000 levels do not run out of stack', () => {
  const long = 'a/'.repeat(30_000);
  expect(new OverlapIndex([`${long}x`, `${long}+`, `${long}y`], String).count(`${long}x`)).toBe(2);
});
