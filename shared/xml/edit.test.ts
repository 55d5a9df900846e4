import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kafkaXml, rulesXml } from '../../test-support/tracing-files';
import { checkTracingFile } from '../check/tracing';
import { readTracingFile } from '../tracing/files';
import { addElement, removeElement, setValue } from './edit';
import { elementAt, parseXml } from './parse';

test.each([
  ['<r><a>old</a></r>', '<r><a>new</a></r>'],
  ['<r><a x="/>"/></r>', '<r><a x="/>">new</a></r>'],
  ['<r><a><!-- why -->old<![CDATA[er]]></a></r>', '<r><a><!-- why -->new</a></r>'],
  ['<r>\n <a>\n  old\n </a>\n</r>', '<r>\n <a>\n  new\n </a>\n</r>'],
  ['<r>\n\t<b/> <!-- 😀 -->\n</r>', '<r>\n\t<b/> <!-- 😀 -->\n\t<a>new</a>\n</r>'],
  ['<r><b/></r>', '<r><b/><a>new</a></r>'],
  ['<r/>', '<r>\n    <a>new</a>\n</r>'],
])('setting a value in %j changes nothing else', (before, after) => {
  expect(setValue(before, ['a'], 'new')).toBe(after);
});

test('what is added is indented like the file, and removing it gives the file back', () => {
  const path = ['sampling', 'publish-sampling', 'exclude', 'client-id-patterns'];
  const added = addElement(rulesXml, path, 'client-id-pattern', 'a<b');
  expect(added).toContain(
    '        <client-id-patterns>\n          <client-id-pattern>a&lt;b</client-id-pattern>\n        </client-id-patterns>\n      </exclude>',
  );
  expect(removeElement(added, [...path, 'client-id-pattern'], 2)).toBe(rulesXml);
});

test('a wrapper that holds a comment is not removed with its last element', () => {
  expect(removeElement('<r><w><!-- keep --><a/></w></r>', ['w', 'a'], 1)).toBe('<r><w><!-- keep --></w></r>');
});

test('any value reads back as typed, and comments and unknown elements survive any edits', () => {
  const path = fc.array(fc.constantFrom('sampling', 'publish-sampling', 'x'), { maxLength: 3 });
  const value = fc.string({ unit: fc.constantFrom(...'<>&"\' a😀é', ']]>', '<!--', '&amp;') });
  fc.assert(
    fc.property(fc.array(fc.tuple(path, value, fc.boolean()), { maxLength: 8 }), (edits) => {
      let text = rulesXml;
      for (const [parent, typed, removes] of edits) {
        const at = [...parent, 'leaf'];
        text = removes ? removeElement(text, at) : setValue(text, at, typed);
        expect(parseXml(text).fault).toBeUndefined();
        expect(elementAt(parseXml(text).root, at)?.text).toBe(removes ? undefined : typed);
      }
      const kept = text.split('\n');
      expect(rulesXml.split('\n').filter((line) => !kept.includes(line))).toEqual([]);
    }),
  );
});

test('no entity of a DTD is resolved', () => {
  const external = '<!DOCTYPE r [<!ENTITY e SYSTEM "other.xml">]>\n<r>&e;</r>';
  expect(parseXml(external).fault).toMatchObject({
    line: 2,
    message: expect.stringContaining('no other is resolved'),
  });
  expect(parseXml('<!DOCTYPE r [<!ENTITY e "ha">]><r>&e;</r>').fault).toBeDefined();
  expect(parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r/>').doctypeAt).toBe(0);
});

test('a file past a limit is refused, and a fault never quotes the file', () => {
  for (const depth of [65, 100_000])
    expect(parseXml('<a>'.repeat(depth) + '</a>'.repeat(depth)).fault?.message).toContain(
      'limit of 64 levels',
    );
  expect(parseXml(`<a>${' '.repeat(2 ** 20)}</a>`).fault?.message).toContain('limit of 1 MB');
  for (const password of ['top<secret', 'top&secret;', 'top<secret>'])
    expect(parseXml(kafkaXml(password)).fault).toMatchObject({
      line: 4,
      message: expect.not.stringContaining('secret'),
    });
});

test('a damaged file gets findings with lines, and never a crash', () => {
  const cut = fc.tuple(
    fc.nat(900),
    fc.nat(40),
    fc.constantFrom('', '<', '</a>', '&', '<enabled/>', '\0', '😀'),
  );
  fc.assert(
    fc.property(fc.constantFrom(rulesXml, kafkaXml()), fc.array(cut, { maxLength: 3 }), (whole, cuts) => {
      const text = cuts.reduce(
        (rest, [at, length, put]) => rest.slice(0, at) + put + rest.slice(at + length),
        whole,
      );
      for (const { line } of checkTracingFile(readTracingFile(text)))
        expect(line).toBeLessThanOrEqual(text.split('\n').length);
    }),
    { numRuns: 1000 },
  );
});
