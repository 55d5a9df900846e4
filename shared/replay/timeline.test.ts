import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Trace } from '../engine/trace';
import { TimelineTally } from './timeline';

interface Sent {
  timestamp?: number;
  id: string;
  valid: boolean | null;
}

function timelineOf(messages: Sent[], limit?: number) {
  const tally = new TimelineTally();
  for (const { timestamp, id, valid } of messages)
    tally.add({ event: { timestamp, message: {} }, policies: [{ kind: 'data', id, valid }] } as Trace);
  return tally.timeline(limit);
}

test('each message is counted in its own interval, in whatever order the times come', () => {
  const sent = fc.record({
    timestamp: fc.oneof(fc.integer({ min: -9e4, max: 9e4 }), fc.integer({ min: 17e11, max: 18e11 })),
    id: fc.constantFrom('a', 'b'),
    valid: fc.constantFrom(true, false, null),
  });
  fc.assert(
    fc.property(fc.array(sent, { maxLength: 300, size: 'max' }), (messages) => {
      const { axis, start, step, policies } = timelineOf(messages);
      const intervalOf = ({ timestamp }: Sent, order: number) =>
        Math.floor(((axis === 'time' ? timestamp : order) - start) / step);
      const counted = policies.flatMap(({ id, valid, invalid }) => {
        expect(valid.length).toBeLessThanOrEqual(64);
        return [valid, invalid].flatMap((counts, side) =>
          counts.flatMap((count, at) => Array<string>(count).fill(`${id} ${side === 0} ${at}`)),
        );
      });
      const due = messages.flatMap((each, order) =>
        each.valid === null ? [] : `${each.id} ${each.valid} ${intervalOf(each, order)}`,
      );
      expect(counted.sort()).toEqual(due.sort());
    }),
  );
});

const minute = Array.from({ length: 60 }, (_, n) => ({
  timestamp: 17e11 + n * 1000,
  id: 'p',
  valid: n < 59,
}));

test.each([
  ['all have a time', minute, 'time'],
  ['one has none', [...minute, { id: 'p', valid: true }], 'order'],
  ['one has an endless one', [...minute, { id: 'p', valid: true, timestamp: Infinity }], 'order'],
  ['one clock stands in 1970', [...minute, { id: 'p', valid: true, timestamp: 0 }], 'order'],
  ['all have the same', minute.map((each) => ({ ...each, timestamp: 5 })), 'order'],
])('the axis, where %s', (_, messages, axis) => {
  expect(timelineOf(messages).axis).toBe(axis);
});

test('a limit keeps the policies with the most invalid messages', () => {
  const { policies, unlisted } = timelineOf([{ id: 'quiet', valid: true }, ...minute], 1);
  expect([policies.map(({ id }) => id), unlisted]).toEqual([['p'], 1]);
});
