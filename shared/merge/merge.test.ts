import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toJsonText, type Json } from '../json/value';
import { defaultPick, type Merge, type Versions } from './difference';
import { mergeJson } from './json';
import { mergeLines } from './lines';

const runs = { seed: 52, numRuns: 500 };
const json = (versions: Versions) => mergeJson(versions, (text) => JSON.parse(text) as Json);
const ofValues = (base: unknown, here: unknown, there: unknown) =>
  json({ base: toJsonText(base), here: toJsonText(here), there: toJsonText(there) });
const listed = ({ differences }: Merge) => differences.map(({ changed, place }) => `${changed}: ${place}`);
const byDefault = (merge: Merge) =>
  merge.resultOf((difference) => defaultPick(difference) ?? expect.unreachable(difference.place));

describe('JSON', () => {
  // Few names and values, so that the three sides have much in common.
  const name = fc.constantFrom('a', 'b', 'a/b', '__proto__', '');
  const { value } = fc.letrec<{ value: unknown }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null, 'a', 'b'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.uniqueArray(name),
      fc.uniqueArray(fc.record({ id: name, value: tie('value') }), { selector: ({ id }) => id }),
      fc.array(fc.tuple(name, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
    ),
  }));
  const steps = fc.uniqueArray(fc.record({ id: name, value }), { selector: ({ id }) => id });
  const text = fc
    .tuple(fc.record({ steps, a: value }), fc.constantFrom('', '  ', '\t'))
    .map(([content, indent]) => JSON.stringify(content, null, indent));
  const versions = fc.record({ base: fc.option(text, { nil: undefined }), here: text, there: text });

  test('all mine is my text, all theirs is their value, and any picks give JSON', () => {
    fc.assert(
      fc.property(versions, fc.infiniteStream(fc.boolean()), (sides, coins) => {
        const merge = json(sides);
        expect(merge.resultOf(() => 'here')).toBe(sides.here);
        expect(JSON.parse(merge.resultOf(() => 'there'))).toEqual(JSON.parse(sides.there));
        const mixed = merge.resultOf(() => (coins.next().value ? 'here' : 'there'));
        expect(() => JSON.parse(mixed)).not.toThrow();
        expect(new Set(merge.differences.map(({ id }) => id)).size).toBe(merge.differences.length);
        if (sides.base === undefined)
          expect(merge.differences.flatMap((each) => defaultPick(each) ?? [])).toEqual([]);
      }),
      runs,
    );
  });

  test('where one side is the base, the result is the other', () => {
    fc.assert(
      fc.property(text, text, (base, edited) => {
        expect(byDefault(json({ base, here: edited, there: base }))).toBe(edited);
        expect(JSON.parse(byDefault(json({ base, here: base, there: edited })))).toEqual(JSON.parse(edited));
      }),
      runs,
    );
  });

  test('edits of different steps commute', () => {
    const edit = fc.record({
      by: fc.constantFrom(0, 1),
      how: fc.constantFrom('set', 'remove', 'add'),
      value,
    });
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 6 }), (edits) => {
        const after = (...authors: number[]) =>
          edits.flatMap(({ by, how, value }, at) => {
            const [step, fixed] = [{ id: `step-${at}`, value: 'old' }, { id: `fixed-${at}` }];
            if (!authors.includes(by)) return [step, fixed];
            if (how === 'add') return [step, { id: `new-${at}`, value }, fixed];
            return how === 'set' ? [{ ...step, value }, fixed] : [fixed];
          });
        for (const [one, other] of [[0, 1] as const, [1, 0] as const])
          expect(JSON.parse(byDefault(ofValues(after(), after(one), after(other))))).toEqual(after(0, 1));
      }),
      runs,
    );
  });

  test('an insertion is one change, and so is a new order', () => {
    const [a, b, c] = [{ id: 'a' }, { id: 'b', level: 1 }, { id: 'c' }];
    const merge = ofValues({ steps: [a, b] }, { steps: [b, a] }, { steps: [c, a, { ...b, level: 2 }] });
    expect(listed(merge)).toEqual(['here: steps (order)', 'there: steps › c', 'there: steps › b › level']);
    expect(JSON.parse(byDefault(merge)).steps).toEqual([c, { ...b, level: 2 }, a]);
  });

  test('a step that one side removed and the other edited must be picked', () => {
    expect(listed(ofValues([{ id: 'a', n: 1 }], [], [{ id: 'a', n: 2 }]))).toEqual(['both: a']);
  });

  test('items without a name are not matched by position once they have moved', () => {
    const [a, b] = [{ min: 1 }, { max: 2 }];
    expect(listed(ofValues({ anyOf: [a, b] }, { anyOf: [b, a] }, { anyOf: [{ min: 5 }, b] }))).toEqual([
      'both: anyOf',
    ]);
  });

  test("what is taken gets here's indentation, and the rest stays as typed", () => {
    const here = '{\n\t"max" : 1.0,\n\t"required": ["a"],\n\t"big": 12345678901234567890\n}';
    const base = JSON.parse(here);
    const there = toJsonText({ ...base, required: ['a', 'b'], more: { of: [1] } });
    expect(byDefault(json({ base: toJsonText(base), here, there }))).toBe(
      '{\n\t"max" : 1.0,\n\t"required": ["a", "b"],\n\t"big": 12345678901234567890,\n\t"more": {\n\t\t"of": [\n\t\t\t1\n\t\t]\n\t}\n}',
    );
  });

  test('a key that is written twice does not come back to life', () => {
    const merge = json({ base: '{"a":2}', here: '{"a":1,"a":2}', there: '{}' });
    expect(byDefault(merge)).toBe('{}');
  });
});

describe('lines', () => {
  const text = fc
    .array(fc.constantFrom('a', 'b', 'c', 'd', '', '}'), { maxLength: 9 })
    .map((all) => all.join('\n'));

  test('all mine is mine, all theirs is theirs, and one side alone wins', () => {
    fc.assert(
      fc.property(fc.option(text, { nil: undefined }), text, text, (base, here, there) => {
        const merge = mergeLines({ base, here, there });
        expect(merge.resultOf(() => 'here')).toBe(here);
        expect(merge.resultOf(() => 'there')).toBe(there);
        expect(new Set(merge.differences.map(({ id }) => id)).size).toBe(merge.differences.length);
        expect(byDefault(mergeLines({ base: here, here, there }))).toBe(there);
        expect(byDefault(mergeLines({ base: there, here, there }))).toBe(here);
      }),
      { ...runs, numRuns: 3000 },
    );
  });

  test('edits of different lines commute', () => {
    const edit = fc.record({ by: fc.constantFrom(0, 1, 2), count: fc.nat(2) });
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
        const after = (...authors: number[]) =>
          edits
            .flatMap(({ by, count }, at) =>
              authors.includes(by) ? Array.from({ length: count }, (_, n) => `new ${at}.${n}`) : `old ${at}`,
            )
            .concat('')
            .join('\n');
        for (const [one, other] of [[0, 1] as const, [1, 0] as const])
          expect(byDefault(mergeLines({ base: after(), here: after(one), there: after(other) }))).toBe(
            after(0, 1),
          );
      }),
      runs,
    );
  });

  test('two insertions at one point must be picked, and both can be taken', () => {
    const merge = mergeLines({ base: 'a\nz', here: 'a\nb\nz', there: 'a\nc\nz' });
    expect(listed(merge)).toEqual(['both: Line 2']);
    expect(merge.resultOf(() => 'both')).toBe('a\nb\nc\nz');
  });

  test('a line that both sides added is not doubled', () => {
    expect(listed(mergeLines({ base: 'a\nz', here: 'a\nx\nz', there: 'b\nx\nz' }))).toEqual([
      'both: Lines 1 to 2',
    ]);
  });
});
