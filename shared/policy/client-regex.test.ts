import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleClientId, readClientRegex } from './client-regex';

test.each([
  ['a|b', 'b', 'ab'],
  ['(?i)pump-\\d{2}', 'PUMP-07', 'pump-7'],
  ['\\Qa.b\\E.*', 'a.bc', 'axbc'],
  ['a\\-b\\_c', 'a-b_c', 'a-b'],
  ['a*+b|c++c', 'aab', 'cc'],
  ['[a-z&&[^b]]', 'a', 'b'],
  ['(?x) \\p{Alpha}+ \\h', 'ab ', 'é '],
  ['\\Aa]\\z', 'a]', 'a'],
])('%s matches %s, and not %s, as in Java', (pattern, yes, no) => {
  const { regex, differences } = readClientRegex(pattern);
  expect([regex.test(yes), regex.test(no), differences]).toEqual([true, false, []]);
});

test.each(['\\p{InGreek}', '(?U)\\w', '\\X', '(a)?\\1'])('warns of %s', (pattern) => {
  expect(readClientRegex(pattern).differences).not.toEqual([]);
});

test.each(['*', '(a', 'a)(b', '[a'])('refuses %s', (pattern) => {
  expect(readClientRegex(pattern)).toMatchObject({ fault: expect.stringMatching(/\w/) });
});

test.each(['guest-.*', '^hmq.*$', '(pump|valve)-\\d{3}', '[a-f0-9]{8}\\.\\w+', 'a|b', '(?i)x-[^/]+'])(
  'has an example for %s',
  (pattern) => {
    expect(exampleClientId(pattern)).toMatch(readClientRegex(pattern).regex);
  },
);

test('any text gives either a pattern or a fault', () => {
  const unit = fc.constantFrom(...'\\QEpP{}[]()?>*+&^$|.-:,i1aé😀');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: 'max' }), (pattern) => {
      const { regex, fault } = readClientRegex(pattern);
      expect(regex === undefined).toBe(fault !== undefined);
    }),
    { numRuns: 2000 },
  );
});
