import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Failure } from '../failure';
import { readDevices } from './description';
import { scheduleOf } from './device';

const file = (message: object, group: object = {}) =>
  JSON.stringify({
    devices: [{ clientId: 'd-${n}', messages: [{ topic: 't/${n}', payload: {}, ...message }], ...group }],
  });

/** What the last device sends in so many seconds. */
function sent(text: string, seconds: number) {
  const [device] = readDevices(text).slice(-1);
  const due = device && scheduleOf(device, 0);
  return Array.from({ length: seconds }, (_, at) => due?.((at + 1) * 1000) ?? []).flat();
}

test('a device fills in its names, keeps its pace and its ranges, and repeats itself', () => {
  const payload = {
    by: '${clientId}',
    level: { $drift: [0, 10], step: 1, decimals: 1 },
    list: [{ $between: [3, 5] }, { $oneOf: ['a', 'b'] }],
  };
  const text = file({ payload, everySeconds: 0.5 }, { count: 3 });
  const made = sent(text, 100);
  const values = made.map(({ message }) => JSON.parse(message.payload as string));
  expect(made).toHaveLength(200);
  expect(made[0]?.message.topic).toBe('t/3');
  expect(new Set(values.flatMap(({ by, list }) => [by, ...list]))).toEqual(
    new Set(['d-3', 3, 4, 5, 'a', 'b']),
  );
  for (const [at, { level }] of values.entries()) {
    expect(Math.abs(level - 5)).toBeLessThanOrEqual(5);
    expect(Math.abs(level - (values[at + 1]?.level ?? level))).toBeLessThan(1.11);
  }
  expect(sent(text, 100)).toEqual(made);
});

test('faults come as often as they say, and a whole payload is not encoded', () => {
  const faults = [
    { chance: 0.2, omit: ['a'], set: { b: 2 } },
    { chance: 0.1, payload: 'ERR' },
  ];
  const made = sent(file({ payload: { a: 1 }, encodeWith: 'x', faults, everySeconds: 0.1 }), 500);
  const share = (payload: string, encodeWith?: string) =>
    made.filter((each) => each.message.payload === payload && each.encodeWith === encodeWith).length /
    made.length;
  expect(share('{"a":1}', 'x')).toBeCloseTo(0.72, 1);
  expect(share('{"b":2}', 'x')).toBeCloseTo(0.2, 1);
  expect(share('ERR')).toBeCloseTo(0.08, 1);
});

test.each([
  ['{', 'it is not JSON: line 1'],
  [file({ topic: 'a/#' }), 'at devices[0].messages[0].topic: the wildcards'],
  [file({ payload: undefined }), 'at devices[0].messages[0].payload: it is missing'],
  [file({ evrySeconds: 1 }), '"evrySeconds"'],
  [file({ payload: { a: { $between: [2, 1] } } }), 'the lower bound must come first'],
  [file({ payload: { a: { $betwen: [1, 2], decimals: 1 } } }), '$between'],
  [file({}, { clientId: 'd', count: 2 }), 'two devices have the client id "d"'],
  [file({ everySeconds: 0.01 }, { count: 21 }), 'more than the limit of 2000 messages a second'],
])('a fault in the file is named (%#)', (text, words) => {
  expect(() => readDevices(text)).toThrow(words);
});

test('whatever is put into the file, it is refused in words or it runs', () => {
  const example = readFileSync('examples/fleet/devices.json', 'utf8');
  const places = [...example.matchAll(/(?<=: )("[^"]*"|[\d.]+|\[[^[\]{}]*\])/g)];
  fc.assert(
    fc.property(fc.constantFrom(...places), fc.json({ maxDepth: 2 }), ({ index, 0: old }, json) => {
      try {
        expect(
          sent(example.slice(0, index) + json + example.slice(index + old.length), 2).length,
        ).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
      }
    }),
  );
});

test('a long number keeps its digits, and may be a bound', () => {
  const payload = { id: 'LONG', drawn: { $between: [0, 'LONG'] } };
  const [made] = sent(file({ payload }).replaceAll('"LONG"', '9223372036854775807'), 1);
  expect(made?.message.payload).toMatch(/^\{"id":9223372036854775807,"drawn":\d+\}$/);
});
