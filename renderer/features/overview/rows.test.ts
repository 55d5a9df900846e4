import { expect, test } from 'vitest';
import { behaviorPolicy, dataPolicy, drop, log, on, step, workspaceOf } from '../../../test-support/drafts';
import { sortRows } from './columns';
import { linesOf } from './groups';
import { applyingTo, narrowRows } from './narrow';
import { overlapsOf, rowsOf, testsByPolicy } from './rows';

const rowsFor = (filters, ...more) =>
  rowsOf(workspaceOf(...filters.map((filter, index) => dataPolicy(`p${index}`, filter)), ...more));
const rows = rowsFor(
  ['cars/10/gps', 'cars/9/gps', 'cars/+/gps', 'cars/#', '#', '/lost', '__proto__/x', 'cars/9/door', 'a#'],
  behaviorPolicy('quota', 'Mqtt.events', {}),
);
const factsFor = (all, more = {}) => ({
  overlaps: overlapsOf(all),
  problems: new Map(),
  tests: new Map(),
  states: {},
  ...more,
});
const byFilter = sortRows(rows, { column: 'filter', descending: false }, factsFor(rows));
const drawn = (grouping, closed = []) =>
  linesOf(byFilter, grouping, new Set(closed)).map(
    ({ row, group, depth }) =>
      ' '.repeat(depth) + (row ? row.matcher : `[${group.label}] ${group.rows.length}`),
  );
const applying = (topic) => applyingTo(rows, topic).map(({ matcher }) => matcher);
const ids = (some) => some.map(({ id }) => id);
const rest = ['[Behavior policies] 1', ' .*', '[No valid filter] 1', ' a#'];

test('in the tree, wildcards come first, and only levels that branch get a heading', () => {
  const top = ['__proto__/x', '/lost', '#', '[cars] 5'];
  expect(drawn('tree')).toEqual([
    ...top,
    ' cars/#',
    ' cars/+/gps',
    ' cars/10/gps',
    ' [cars/9] 2',
    '  cars/9/door',
    '  cars/9/gps',
    ...rest,
  ]);
  expect(drawn('tree', ['topic cars'])).toEqual([...top, ...rest]);
});

test('a level groups by all that leads to it', () => {
  expect(drawn(2).filter((line) => line.startsWith('[cars'))).toEqual([
    '[cars/#] 1',
    '[cars/+] 1',
    '[cars/9] 2',
    '[cars/10] 1',
  ]);
  expect(drawn(1)).toContain('[] 1');
});

test('filters of 30,000 levels share one heading', () => {
  const long = 'a/'.repeat(30_000);
  expect(linesOf(rowsFor([`${long}x`, `${long}y`]), 'tree', new Set())).toHaveLength(3);
});

test('a topic gives its policies least specific first, and a filter all that it overlaps', () => {
  expect(applying('cars/9/gps')).toEqual(['#', 'cars/#', 'cars/+/gps', 'cars/9/gps']);
  expect(applying('$SYS/load')).toEqual([]);
  expect(applying('+/10/gps')).toEqual(['#', 'cars/#', 'cars/+/gps', 'cars/10/gps']);
});

test('policies with one filter run by the code points of their ids, though they are listed naturally', () => {
  const tied = rowsFor([], dataPolicy('p9', 'a'), dataPolicy('p10', 'a'));
  expect([ids(tied), ids(applyingTo(tied, 'a'))]).toEqual([
    ['p9', 'p10'],
    ['p10', 'p9'],
  ]);
});

test('each valid filter counts the others that it overlaps', () => {
  const { counts } = overlapsOf(rows);
  expect(rows.map(({ key }) => counts.get(key))).toEqual([3, 3, 4, 5, 7, 1, 1, 2, undefined, undefined]);
});

test('outcomes sort strictest first, a policy that cannot be read comes last, and words are all needed', () => {
  const all = rowsFor(
    [],
    dataPolicy('a', 'x/1', { schema: 'gps', invalid: [log('bad')] }),
    dataPolicy('b', 'x/2', { schema: 'gps', invalid: [log('bad'), drop()] }),
    behaviorPolicy('c', 'Mqtt.events', {}, [on('Any.*', 'Any.*', 'Event.OnAny', step('Mqtt.disconnect'))]),
    { 'policies/0.json': '{' },
  );
  const sorted = (descending) => ids(sortRows(all, { column: 'onFailure', descending }, factsFor(all)));
  expect([sorted(false), sorted(true)]).toEqual([
    ['c', 'b', 'a', '0'],
    ['a', 'b', 'c', '0'],
  ]);
  expect(ids(narrowRows(all, ' GPS  drop', 'all', factsFor(all)))).toEqual(['b']);
});

test('a policy leads to its first failing test', () => {
  const outcome = (file, status, policies) => ({ file, status, policies });
  const tests = [
    outcome('1', 'passed', ['a', 'b']),
    outcome('2', 'failed', ['a']),
    outcome('3', 'failed', ['a']),
    outcome('4', 'broken'),
  ];
  expect(Object.fromEntries(testsByPolicy({ tests }))).toEqual({
    a: { passed: 1, failed: 2, file: '2' },
    b: { passed: 1, failed: 0, file: '1' },
  });
});
