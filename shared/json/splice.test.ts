import fc from 'fast-check';
import { expect, test } from 'vitest';
import { append, cutAt, put, remove, renameKey, swap } from './splice';
import { keysAt, textAt } from './tree';

const keys = fc.oneof(fc.constantFrom('__proto__', 'a.b', 'a/b', '', '7', '"'), fc.string({ maxLength: 3 }));
const values = fc.constantFrom('1.0', '12345678901234567890', '"\\u00e9"', '[ 1,2 ]', '{"a":  {}}', 'null');
const layouts = fc.constantFrom(
  ['', '', ''],
  [' ', ' ', ' '],
  ['\n  ', ' ', '\n'],
  ['\r\n\t', ' ', '\r\n'],
  ['\n    ', '  ', '\n'],
);
const objects = fc
  .tuple(fc.uniqueArray(fc.tuple(keys, values), { selector: ([key]) => key, minLength: 1 }), layouts)
  .map(([members, [lead, gap, tail]]) => ({
    members,
    text: `{${members.map(([key, json]) => `${lead}${JSON.stringify(key)}:${gap}${json}`).join(',')}${tail}}`,
  }));
const membersIn = (text) => keysAt(text, []).map((key) => [key, textAt(text, [key])]);

test('a member is added anywhere and taken out again, and no other byte changes', () => {
  fc.assert(
    fc.property(objects, keys, values, fc.nat(6), ({ members, text }, key, json, index) => {
      fc.pre(!members.some(([each]) => each === key));
      const added = put(text, [key], json, index);
      JSON.parse(added);
      expect(membersIn(added)).toEqual(members.toSpliced(index, 0, [key, json]));
      expect(/(?<!\r)\n/.test(added)).toBe(/(?<!\r)\n/.test(text));
      expect(remove(added, [key])).toBe(text);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('renaming and swapping keep the values as typed, and undo themselves', () => {
  fc.assert(
    fc.property(objects, fc.nat(), ({ members, text }, pick) => {
      const at = pick % members.length;
      const [[first], [key, json]] = [members[0], members[at]];
      const renamed = renameKey(text, [key], 'another');
      expect(membersIn(renamed)).toEqual(members.with(at, ['another', json]));
      expect(renameKey(renamed, ['another'], key)).toBe(text);
      const swapped = swap(text, [], [first, key]);
      expect(membersIn(swapped)).toEqual(members.with(0, members[at]).with(at, members[0]));
      expect(swap(swapped, [], [first, key])).toBe(text);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('what is added is laid out like its neighbours', () => {
  expect(put('{\r\n\t"a": {}\r\n}', ['a', 'b', 'c'], '1')).toBe(
    '{\r\n\t"a": {\r\n\t\t"b": {\r\n\t\t\t"c": 1\r\n\t\t}\r\n\t}\r\n}',
  );
  expect(put('{\n  "a": { "b": 1 }\n}', ['a', 'c'], '2')).toBe('{\n  "a": { "b": 1, "c": 2 }\n}');
  expect(put('{"a":{}}', ['a', 'b'], '1')).toBe('{"a":{"b":1}}');
  expect(append('{"a": [\n  1\n]}', ['a'], '2')).toBe('{"a": [\n  1,\n  2\n]}');
  const text = '{\n  "a": {\n    "x": 1\n  },\n  "b": {}\n}';
  expect(put(text, ['b', 'a'], cutAt(text, ['a']))).toContain('"b": {\n    "a": {\n      "x": 1\n    }\n  }');
});
