import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Message } from '../mqtt/message';
import { distinctFilters } from './filters';
import { matchesFilter, readSearch } from './search';
import { sendFault } from './sendable';
import { TopicTree } from './topic-tree';

const traceId = '0123456789abcdef0123456789abcdef';
const message = (topic: string, payload: Message['payload'], more: Partial<Message> = {}): Message => ({
  ...{ topic, payload, qos: 0, retain: false, userProperties: [] },
  ...more,
});

describe('a search', () => {
  const traced = [{ name: 'traceparent', value: `00-${traceId}-fedcba9876543210-01` }];
  const seen = [
    [message('vehicles/7/gps', '{"speed": -1, "note": "Low Fuel"}'), { schema: 'gps', violations: ['bad'] }],
    [
      message('vehicles/7/engine', new Uint8Array([255])),
      { schema: 'e', violations: [], decoded: '{"rpm":9}' },
    ],
    [
      message('depot', 'a+b', { retain: true, userProperties: [...traced, { name: 'fw', value: '2' }] }),
      undefined,
    ],
  ] as const;

  test.each([
    ['', [0, 1, 2]],
    ['"low fuel"', [0]],
    ['fuel low VEHICLES', [0]],
    ['rpm', [1]],
    ['-1 speed', [0]],
    ['a+b', [2]],
    ['fw=2', [2]],
    ['vehicles/+/gps', [0]],
    ['-vehicles/#', [2]],
    ['is:invalid', [0]],
    ['is:valid', [1]],
    ['-is:valid is:retained is:traced', [2]],
    ['trace:0123456', [2]],
    ['trace:fedcba', []],
    ['constructor', []],
  ])('for %j finds %j', (text, found) => {
    const { matches } = readSearch(text);
    const hits = seen.flatMap(([each, reading], at) =>
      matches(each, reading && { ...reading, violations: [...reading.violations] }) ? at : [],
    );
    expect(hits).toEqual(found);
  });

  test('takes any text, and one term more never finds more', () => {
    const text = fc.string({ unit: fc.constantFrom(...'-"#+/ a7\\(', 'is:', 'trace:', 'gps') });
    fc.assert(
      fc.property(text, (typed) => {
        const [[first]] = seen;
        if (readSearch(`depot ${typed}`).matches(first, undefined)) expect.fail(typed);
        expect(readSearch(`gps ${typed}`).matches(first, undefined)).toBe(
          readSearch(typed).matches(first, undefined),
        );
      }),
    );
  });
});

test('filters that others cover are left out, and no topic is lost by that', () => {
  expect(distinctFilters(['a/b', '#', '$SYS/#', 'a/+', '#'])).toEqual(['#', '$SYS/#']);
  expect(() => distinctFilters(['a/#/b'])).toThrow(
    'The topic filter "a/#/b" is not valid: # must be the last level.',
  );
  const levels = (...names: string[]) => fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 });
  const filter = fc
    .tuple(levels('a', '$b', '+'), fc.boolean())
    .map(([all, isOpen]) => [...all, ...(isOpen ? ['#'] : [])].join('/'));
  fc.assert(
    fc.property(fc.array(filter, { maxLength: 6 }), levels('a', '$b', 'c'), (filters, topic) => {
      const match = (all: string[]) => all.some((each) => matchesFilter(each)({ topic: topic.join('/') }));
      expect(match(distinctFilters(filters))).toBe(match(filters));
    }),
    { numRuns: 1000 },
  );
});

test('the topic tree counts by level, in natural order, and opens where asked', () => {
  const tree = new TopicTree();
  for (const topic of ['v/10/gps', 'v/9/gps', 'v/9/gps', 'v', '/x']) tree.add(topic, 0);
  const rows = (...toggled: string[]) =>
    tree.rows(new Set(toggled), 0).map(({ path, count }) => `${path} ${count}`);
  expect(rows()).toEqual([' 1', '/x 1', 'v 4', 'v/9 2', 'v/10 1']);
  expect(rows('', 'v/9')).toEqual([' 1', 'v 4', 'v/9 2', 'v/9/gps 2', 'v/10 1']);
});

test('a rate follows the last seconds, and falls to nothing in silence', () => {
  const tree = new TopicTree();
  const rates = (now: number) => tree.rows(new Set(), now).map(({ perSecond }) => Math.round(perSecond));
  const send = (from: number, to: number, topic: string, every: number) => {
    for (let time = from; time < to; time += every) tree.add(topic, time);
  };
  send(0, 2000, 'v/fast', 10);
  expect(rates(2000)).toEqual([100, 100]);
  send(2000, 22_000, 'v/slow', 250);
  expect([rates(22_000), rates(33_000)]).toEqual([
    [4, 0, 4],
    [0, 0, 0],
  ]);
});

test('the topics that no policy covers are counted at each level, for new topics and for new policies', () => {
  const tree = new TopicTree();
  const gps = (topic: string) => topic.endsWith('/gps');
  const rows = () =>
    tree.rows(new Set(), 0).map(({ path, uncovered, topics }) => `${path} ${uncovered}/${topics}`);
  for (const topic of ['v/1/gps', 'v/1/door', 'v/1/door']) tree.add(topic, 0);
  expect(tree.check(gps)).toBe(1);
  for (const topic of ['v/2/gps', 'v']) tree.add(topic, 0);
  expect([tree.check(gps), rows()]).toEqual([2, ['v 2/4', 'v/1 1/2', 'v/2 0/1']]);
  expect([tree.check((topic) => topic !== 'v/2/gps'), rows()]).toEqual([1, ['v 1/4', 'v/1 0/2', 'v/2 1/1']]);
});

test('the topic tree stops growing, but goes on counting', () => {
  const tree = new TopicTree();
  for (let n = 0; n < 60_000; n++) tree.add(`v/${n}`, 0);
  const rows = tree.rows(new Set(), 0);
  expect([tree.isFull, rows.length, rows[0]?.count]).toEqual([true, 50_000, 60_000]);
});

test.each([
  [{ topic: 'a/+' }, 'wildcards'],
  [{ properties: { responseTopic: '#' } }, 'response topic'],
  [{ properties: { messageExpiryInterval: 2 ** 32 } }, 'expiry'],
  [{ userProperties: [{ name: 'a', value: 'é'.repeat(40_000) }] }, '65,535 bytes'],
  [{ userProperties: [{ name: '\0', value: '' }] }, 'null character'],
  [{ payload: new Uint8Array([255]), properties: { payloadFormatIndicator: true } }, 'UTF-8'],
])('what MQTT cannot carry is named (%#)', (fields, words) => {
  expect(sendFault({ ...message('a', ''), ...fields })).toContain(words);
});
