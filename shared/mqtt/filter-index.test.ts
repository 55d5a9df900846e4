import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FilterIndex } from './filter-index';
import { compareFilters, filterFault, filtersOverlap } from './topic';

const names = ['a', 'ab', '', '$SYS', '__proto__'];
const topics = fc
  .array(fc.constantFrom(...names), { minLength: 1, maxLength: 4 })
  .map((levels) => levels.join('/'));
const filters = fc
  .tuple(fc.array(fc.constantFrom(...names, '+', '+'), { maxLength: 4 }), fc.boolean())
  .map(([levels, rest]) => [...levels, ...(rest ? ['#'] : [])].join('/'))
  .filter((filter) => filter !== '');

function matching(all: string[], topic: string) {
  const index = new FilterIndex<number>();
  all.forEach((filter, at) => index.add(filter, at));
  return index.match(topic);
}

test('finds what a search through all filters finds, least specific first', () => {
  fc.assert(
    fc.property(fc.array(filters, { maxLength: 40, size: 'max' }), topics, (all, topic) => {
      const found = matching(all, topic);
      expect(found.toSorted((a, b) => a - b)).toEqual(
        [...all.keys()].filter((at) => filtersOverlap(all[at], topic)),
      );
      for (const [place, at] of found.slice(1).entries()) {
        const [first, second] = [all[found[place]], all[at]];
        if (first === second) expect(found[place]).toBeLessThan(at);
        else expect(compareFilters(first, second)).toBeLessThanOrEqual(0);
      }
    }),
    { numRuns: 1500 },
  );
});

test.each([
  ['sport/#', 'sport', true],
  ['sport/+', 'sport', false],
  ['sport/+', 'sport/', true],
  ['+/+', '/finance', true],
  ['+', '/finance', false],
  ['#', '$SYS/load', false],
  ['+/load', '$SYS/load', false],
  ['$SYS/#', '$SYS/load', true],
  ['a/+', 'a/$b', true],
  ['Sport', 'sport', false],
])('%s on %s: %s', (filter, topic, matches) => {
  expect(matching([filter], topic)).toEqual(matches ? [0] : []);
});

test('takes filters with as many levels as MQTT allows', () => {
  const deep = 'a/'.repeat(30_000);
  expect(matching([`${deep}x`, `${deep}+`, `${deep}y`], `${deep}y`)).toEqual([1, 2]);
});

test.each([
  ['a/#/b', '# must be the last level'],
  ['a/b+', '+ must be a whole level'],
  ['', 'it is empty'],
  ['é'.repeat(40_000), 'longer than 65,535 bytes'],
])('names the fault of a bad filter (%#)', (filter, fault) => {
  expect(filterFault(filter)).toContain(fault);
});
