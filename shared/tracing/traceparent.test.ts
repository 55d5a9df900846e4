import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTraceparent, newTraceparent, parseTraceparent, traceparentOf } from './traceparent';

const [traceId, spanId] = ['0123456789abcdef0123456789abcdef', 'fedcba9876543210'];
const header = `00-${traceId}-${spanId}-01`;

test.each([
  [header, true],
  [` \t${header} `, true],
  [`00-${traceId}-${spanId}-02`, false],
  [`cc-${traceId}-${spanId}-09-more`, true],
])('reads %j', (text, sampled) => {
  expect(parseTraceparent(text)).toEqual({ traceId, spanId, sampled });
});

test.each([
  header.toUpperCase(),
  `${header}-more`,
  `${header}\n`,
  header.slice(0, -1),
  `ff-${traceId}-${spanId}-01`,
  `cc-${traceId}-${spanId}-01.more`,
  `00-${'0'.repeat(32)}-${spanId}-01`,
  `00-${traceId}-${'0'.repeat(16)}-01`,
])('ignores %j', (text) => {
  expect(parseTraceparent(text)).toBeUndefined();
});

test('a new trace is unlike the last, and is found among the properties', () => {
  const started = newTraceparent();
  expect(started.traceId).not.toBe(newTraceparent().traceId);
  const properties = [
    { name: 'unit', value: header },
    { name: 'traceparent', value: formatTraceparent(started) },
  ];
  expect(traceparentOf(properties)).toEqual(started);
});

test('whatever is read from a damaged header is written as a sound one', () => {
  fc.assert(
    fc.property(fc.nat(55), fc.nat(2), fc.string({ maxLength: 2 }), (at, cut, put) => {
      const read = parseTraceparent(header.slice(0, at) + put + header.slice(at + cut));
      if (read) expect(parseTraceparent(formatTraceparent(read))).toEqual(read);
    }),
  );
});
