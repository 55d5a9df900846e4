import fc from 'fast-check';
import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { encode, messageOf, plant } from '../../test-support/sparkplug';
import { SessionChecker } from './checker';
import { metricLineOf, metricTableOf } from './metric-table';

const topic = 'spBv1.0/g/NDATA/n';
const tableOf = (payload: object) => metricTableOf({ topic, payload: encode(payload) });
const bytes = (hex: string) => ({ bytesValue: Buffer.from(hex, 'hex') });

test.each([
  [1, { intValue: 233 }, '-23'],
  [1, { intValue: 4294967273 }, '-23'],
  [3, { intValue: 2 ** 31 }, '-2147483648'],
  [4, { longValue: '9223372036854775809' }, '-9223372036854775807'],
  [7, { longValue: 4294967295 }, '4294967295'],
  [8, { longValue: '9007199254740993' }, '9007199254740993'],
  [9, { floatValue: 0.1 }, '0.1'],
  [10, { doubleValue: NaN }, 'NaN'],
  [11, { booleanValue: false }, 'false'],
  [12, { isNull: true }, 'null'],
  [13, { longValue: 86_400_000 }, '1970-01-02T00:00:00.000Z'],
  [22, bytes('e97b'), '[-23, 123]'],
  [25, bytes('feffffffffffffff'), '[-2]'],
  [28, bytes('ffffffff'), '[4294967295]'],
  [30, bytes('0000c03f'), '[1.5]'],
  [32, bytes('03000000a0'), '[true, false, true]'],
  [33, bytes('c3a40000'), '["ä", ""]'],
  [34, bytes('e803000000000000'), '[1970-01-01T00:00:01.000Z]'],
])('datatype %i with %j is %s', (datatype, value, text) => {
  expect(tableOf({ metrics: [{ name: 'm', datatype, ...value }] }).rows).toMatchObject([
    { value: text, isWrongType: false },
  ]);
});

test('names and types come from the birth, and without it the table says so', () => {
  const checker = new SessionChecker();
  const messages = plant.map(messageOf);
  const births = messages.map((message) => checker.add(message));
  const table = metricTableOf(messages[5], births[5]);
  expect(metricLineOf(table)).toBe(
    'Temperature=63.7, Offset=-23, Strokes=18446744073709551615, Running=true, Forces=[10000, -1], Batches=2 rows of 2 columns',
  );
  expect(table.rows[5].cells).toEqual([
    ['Batch', 'Scrap'],
    ['B-100', '3'],
    ['B-101', '0'],
  ]);
  expect(metricTableOf(messages[6])).toMatchObject({
    rows: [{ name: 'alias 99' }],
    notes: [expect.stringContaining('not seen')],
  });
});

test("a template's members take their types from its definition", () => {
  const motor = (name: string, template: object) => ({ name, datatype: 19, templateValue: template });
  const metrics = [
    motor('Left', { templateRef: 'Motor' }),
    motor('Motor', { isDefinition: true, metrics: [{ name: 'Torque', datatype: 2 }] }),
  ];
  const known = new SessionChecker().add(messageOf({ topic: 'g/NBIRTH/n', seq: 0, metrics }));
  const payload = encode({ metrics: [motor('Left', { metrics: [{ name: 'Torque', intValue: 65535 }] })] });
  expect(metricTableOf({ topic, payload }, known)?.rows[1]).toMatchObject({
    depth: 1,
    type: 'Int16',
    value: '-1',
  });
});

test('compressed payloads are read, up to a limit', () => {
  const uuid = 'SPBV1.0_COMPRESSED';
  const inner = encode({ metrics: [{ name: 'a', datatype: 12, stringValue: 'b' }] });
  const metrics = [{ name: 'algorithm', stringValue: 'gzip' }];
  expect(metricLineOf(tableOf({ uuid, body: deflateSync(inner) }))).toBe('a=b');
  expect(metricLineOf(tableOf({ uuid, body: gzipSync(inner), metrics }))).toBe('a=b');
  expect(tableOf({ uuid, body: deflateSync(inner).subarray(0, 14) }).notes[0]).toContain('not DEFLATE');
  expect(tableOf({ uuid, body: deflateSync(Buffer.alloc(17 * 2 ** 20)) }).notes[0]).toContain(
    'more than 16 MB',
  );
});

test('a damaged payload gives a table or a reason', () => {
  const whole = messageOf(plant[5]).payload as Uint8Array;
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      const payload = Uint8Array.from(whole).with(at, byte);
      new SessionChecker().add({ topic, payload, retain: false });
      expect(metricTableOf({ topic, payload })?.heading).toContain('NDATA');
    }),
    { numRuns: 1000 },
  );
});
