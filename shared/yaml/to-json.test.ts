import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { formatJson } from '../json/format';
import { yamlToJson } from './to-json';

const read = (text: string) => formatJson(yamlToJson(text, 'a.yaml'), '');

test.each([
  [
    'max: 18446744073709551615\nstep: 0.10\nmask: 0xff',
    '{"max":18446744073709551615,"step":0.10,"mask":255}',
  ],
  ['enum: [on, no, 2026-01-01, ~, true]', '{"enum":["on","no","2026-01-01",null,true]}'],
  ['200: a\n1.0: b\n"x\\ty":', '{"200":"a","1.0":"b","x\\ty":null}'],
  ['a: &n {x: 1, y: 2}\nb: {y: 3, <<: *n}', '{"a":{"x":1,"y":2},"b":{"y":3,"x":1}}'],
])('reads %j', (yaml, json) => expect(read(yaml)).toBe(json));

const laughs = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join('\n');

test.each([
  ['line 2, column 1: the key "a" is here twice', 'a: 1\na: 2'],
  ['line 2, column 1: tabs are not allowed', 'a:\n\tb: 1'],
  ['it is empty', '# nothing'],
  ['more than one document', 'a: 1\n---\nb: 1'],
  ['no anchor &a ends before this alias', '&a [*a]'],
  ['JSON has no number .inf', 'a: .inf'],
  ['more than 256 levels', '['.repeat(100_000)],
  ['more than 256 levels', '- '.repeat(100_000)],
  ['more than 10,000 aliases', `- &a 1\n${'- *a\n'.repeat(10_001)}`],
  ['aliases make it larger than 16 MB', `a0: &a0 x\n${laughs}`],
  ['limit of 4 MB', '#'.repeat(5 * 2 ** 20)],
])('says: %s', (message, yaml) => expect(() => read(yaml)).toThrow(message));

test('any JSON value comes back from YAML as it was', () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
      const yaml = stringify(value, { defaultKeyType: 'QUOTE_DOUBLE' });
      expect(JSON.stringify(JSON.parse(read(yaml)))).toBe(JSON.stringify(value));
    }),
  );
});
