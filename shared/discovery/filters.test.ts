import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filterFault, filtersOverlap } from '../mqtt/topic';
import { commonFilter, findFilters } from './filters';

/** `a/{b,c}` stands for two topics. After a colon come the payload's fields. */
function expand(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(pattern) ?? [];
  return choices === undefined
    ? [pattern]
    : choices.split(',').flatMap((choice) => expand(before + choice + after));
}
const filtersOf = (patterns: string) =>
  findFilters(
    patterns
      .split(' ')
      .flatMap(expand)
      .map((each) => each.split(':'))
      .map(([topic, ...fields]) => ({ topic, fields: fields.length > 0 ? fields : ['(number)'] })),
  )
    .sort()
    .join(' ');

test.each([
  [
    'plant/m{1,2,3}/{temperature,spindle,coolant}:value:ts',
    'plant/+/coolant plant/+/spindle plant/+/temperature',
  ],
  ['plant/m{1,2}/{axis1,axis2,status}', 'plant/+/axis1 plant/+/axis2 plant/+/status'],
  [
    'm{1,2}/door/data:open m{1,2}/axis/data:x m{1,2}/tool/data:wear m{1,2}/tank/data:fill',
    '+/axis/data +/door/data +/tank/data +/tool/data',
  ],
  ['air/s{1,2}/{pm10,pm2_5,co2}', 'air/+/co2 air/+/pm10 air/+/pm2_5'],
  ['{temperature,humidity}/m{1,2}', 'humidity/+ temperature/+'],
  ['{lyon,porto}/m{1,2}/data:rpm', '+/+/data'],
  [
    'uns/{lyon,porto}/{paint,weld}/m{1,2}/oee:rate uns/lyon/paint/m1/alarm:code',
    'uns/+/+/+/alarm uns/+/+/+/oee',
  ],
  ['home/{kitchen,attic}/{temperature,motion}', 'home/+/motion home/+/temperature'],
  [
    'zigbee2mqtt/{kitchen,attic,hall}:battery:linkquality zigbee2mqtt/bridge/state',
    'zigbee2mqtt/+ zigbee2mqtt/bridge/state',
  ],
  ['api/v1/dev-7/up:a api/v2/dev-8/up:b', 'api/v1/+/up api/v2/+/up'],
  ['spBv1.0/{paint,weld}/{NDATA,NBIRTH}/edge{1,2}', 'spBv1.0/+/NBIRTH/+ spBv1.0/+/NDATA/+'],
  ['s/{1,2,boiler}/up:a s/gateway/up:b', 's/+/up'],
  ['$SYS/m1/up:a {a,b}/m1/up:a', '$SYS/+/up +/+/up'],
  ['shop/{orders,invoices}:id:sum', 'shop/invoices shop/orders'],
])('%s gives %s', (patterns, filters) => expect(filtersOf(patterns)).toBe(filters));

test('every topic matches exactly one of the filters', () => {
  const level = fc.constantFrom('a', 'b', 'c', 'status', 'm1', 'm2', '', '$x');
  const topic = fc.array(level, { minLength: 1, maxLength: 4 }).map((levels) => levels.join('/') || 'a');
  fc.assert(
    fc.property(
      fc.array(fc.record({ topic, fields: fc.subarray(['x', 'y', 'value']) }), { size: 'medium' }),
      (samples) => {
        const filters = findFilters(samples);
        expect(filters.map(filterFault).filter(Boolean)).toEqual([]);
        for (const each of samples)
          expect(filters.filter((filter) => filtersOverlap(filter, each.topic))).toHaveLength(1);
      },
    ),
  );
});

test('filters of several depths merge into one that ends in #', () => {
  expect([
    commonFilter(['a/b/c', 'a/d/c']),
    commonFilter(['a/b', 'a/b/c']),
    commonFilter(['a/#', 'a/b/c']),
  ]).toEqual(['a/+/c', 'a/b/#', 'a/#']);
});
