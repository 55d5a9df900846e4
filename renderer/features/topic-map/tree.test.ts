import { expect, test } from 'vitest';
import { readWorkspace } from '../../../shared/workspace/workspace';
import { applyingTo, dataPoliciesOf, topicRows } from './tree';

const policiesFor = (filters) =>
  dataPoliciesOf(
    readWorkspace(
      Object.fromEntries(
        filters.map((topicFilter, index) => [
          `policies/p${index}.json`,
          JSON.stringify({ matching: { topicFilter } }),
        ]),
      ),
    ),
  );
const policies = policiesFor([
  'cars/10/gps',
  'cars/9/gps',
  'cars/+/gps',
  'cars/#',
  '#',
  '/lost',
  '__proto__/x',
]);
const drawn = (closed = []) =>
  topicRows(policies, new Set(closed)).map(({ label, depth }) => ' '.repeat(depth) + label);
const applying = (topic) => applyingTo(policies, topic).map(({ policy }) => policy.topicFilter);

test('wildcards come first, and levels that do not branch share a row', () => {
  expect(drawn()).toEqual(['#', '/lost', '__proto__/x', 'cars', ' #', ' +/gps', ' 9/gps', ' 10/gps']);
  expect(drawn(['cars'])).toEqual(['#', '/lost', '__proto__/x', 'cars']);
});

test('a filter of 30,000 levels is one row', () => {
  expect(topicRows(policiesFor(['a/'.repeat(30_000)]), new Set())).toHaveLength(1);
});

test('a topic gives its policies least specific first, and a filter all that it overlaps', () => {
  expect(applying('cars/9/gps')).toEqual(['#', 'cars/#', 'cars/+/gps', 'cars/9/gps']);
  expect(applying('$SYS/load')).toEqual([]);
  expect(applying('+/10/gps')).toEqual(['#', 'cars/#', 'cars/+/gps', 'cars/10/gps']);
});
