import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openFields } from '../../test-support/schema-fields';
import { Failure } from '../../shared/failure';
import { rangeKindsOf, boundOf, setBound } from '../../shared/schema/fields/range';
import { renameField } from '../../shared/schema/fields/rename';
import { setDescription, setRequired } from '../../shared/schema/fields/settings';
import { addField, moveField, removeField, reorderField } from '../../shared/schema/fields/structure';
import { isNullable, setNullable, setType, typesOf } from '../../shared/schema/fields/type';
import { allowedValuesOf, removeAllowedValue, setAllowedValue } from '../../shared/schema/fields/values';
import { draftUris } from '../../shared/schema/json-schema/drafts';
import { checkJsonSchema } from '../formats/json/validator/check';
import { compileJsonSchema } from '../formats/json/validator/compile';

/** Runs of random edits in the Fields editor, judged by the engine's validator. */

const unknown = '"x-own": [1.0,   12345678901234567890]';
const starts = fc
  .tuple(
    fc.constantFrom(...Object.values(draftUris)),
    fc.constantFrom(2, 4, '\t'),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([$schema, indent, lineBreak]) => {
    const properties = {
      n: { type: 'number' },
      s: { type: 'string' },
      o: { type: 'object', properties: { i: { type: 'integer' } } },
    };
    return JSON.stringify({ $schema, own: 0, type: 'object', properties }, null, indent)
      .replace('"own": 0', unknown)
      .replaceAll('\n', lineBreak);
  });

const small = fc.integer({ min: 0, max: 4 }).map(String);
const steps = fc.oneof(
  fc.constant((document, field) => addField(document, field)),
  fc.constant((document, field) => removeField(document, field)),
  fc.constant((document, field) => reorderField(document, field, 1)),
  fc.nat().map((at) => (document, field, fields) => moveField(document, field, fields[at % fields.length])),
  fc
    .constantFrom('a.b', 'a/b', '<b>', '0', 'type', 'n')
    .map((name) => (document, field) => renameField(document, field, name)),
  fc
    .constantFrom('string', 'number', 'integer', 'object', 'array')
    .map((type) => (document, field) => setType(document, field, type)),
  fc.boolean().map((isOn) => (document, field) => setRequired(document, field, isOn)),
  fc.boolean().map((isOn) => (document, field) => setNullable(document, field, isOn)),
  fc.string().map((typed) => (document, field) => setDescription(document, field, typed)),
  small.map((typed) => (document, field) => setAllowedValue(document, field, typed)),
  fc.constant((document, field) =>
    removeAllowedValue(document, field, allowedValuesOf(document, field)[0]?.index ?? 0),
  ),
  fc
    .tuple(fc.constantFrom('min', 'max'), fc.oneof(small, fc.constant('')), fc.boolean())
    .map(([side, json, isExclusive]) => (document, field) => {
      const [kind] = rangeKindsOf(document, field);
      return kind
        ? setBound(document, field, { kind, side }, { json, isExclusive: isExclusive && kind === 'number' })
        : document;
    }),
);

/** The verdict that the form's controls promise. */
function formAccepts(opened, field, value) {
  const { document, fields } = opened;
  if (value === null) return isNullable(document, field);
  const type = Array.isArray(value) ? 'array' : typeof value;
  const [own] = typesOf(document, field);
  if (own !== type && !(own === 'integer' && Number.isInteger(value))) return false;
  const allowed = allowedValuesOf(document, field);
  const typed = type === 'string' ? value : JSON.stringify(value);
  if (allowed.length > 0 && !allowed.some((each) => each.typed === typed)) return false;
  for (const kind of rangeKindsOf(document, field))
    for (const [side, sign] of Object.entries({ min: 1, max: -1 })) {
      const { json, isExclusive } = boundOf(document, field, kind, side);
      const margin = sign * ((kind === 'number' ? value : value.length) - Number(json));
      if (json !== '' && (margin < 0 || (isExclusive && margin === 0))) return false;
    }
  return fields
    .filter(({ parent }) => parent === field)
    .every((child) => {
      if (child.kind === 'items') return value.every((item) => formAccepts(opened, child, item));
      return Object.hasOwn(value, child.name)
        ? formAccepts(opened, child, value[child.name])
        : child.requiredAt.length === 0;
    });
}

const probes = [
  null,
  true,
  -1,
  0,
  1,
  1.5,
  2,
  3,
  4,
  5,
  '',
  '1',
  '2',
  'abc',
  'abcde',
  [],
  [{}],
  [{}, {}, {}],
  {},
];
const payloadWith = ({ kind, name, parent }, value) =>
  parent ? payloadWith(parent, kind === 'items' ? [value] : { [name]: value }) : value;

test('any run of edits leaves a valid schema that does what the form says, and the rest of the text', async () => {
  await fc.assert(
    fc.asyncProperty(
      starts,
      fc.array(fc.tuple(steps, fc.nat()), { minLength: 6, maxLength: 25 }),
      async (start, run) => {
        let text = start;
        for (const [step, pick] of run) {
          const { document, fields } = openFields(text);
          const named = fields.filter(({ kind }) => kind === 'property');
          try {
            text =
              named.length > 0
                ? step(document, named[pick % named.length], fields).text
                : addField(document, fields[0]).text;
          } catch (error) {
            if (!(error instanceof Failure)) throw error;
          }
        }
        expect(text.slice(0, text.indexOf(unknown) + unknown.length)).toBe(
          start.slice(0, start.indexOf(unknown) + unknown.length),
        );
        expect(/(?<!\r)\n/.test(text)).toBe(/(?<!\r)\n/.test(start));
        expect(/^ /m.test(text)).toBe(/^ /m.test(start));
        const findings = await checkJsonSchema(JSON.parse(text));
        expect(findings.filter(({ severity }) => severity !== 'warning')).toEqual([]);
        const validate = await compileJsonSchema(JSON.parse(text));
        const opened = openFields(text);
        for (const payload of opened.fields.flatMap((field) =>
          probes.map((value) => payloadWith(field, value)),
        ))
          expect(validate(payload).length === 0, `${JSON.stringify(payload)} in ${text}`).toBe(
            formAccepts(opened, opened.fields[0], payload),
          );
      },
    ),
    { seed: 3, numRuns: 120 },
  );
});
