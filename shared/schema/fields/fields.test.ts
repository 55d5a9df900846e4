import { describe, expect, test } from 'vitest';
import { openFields } from '../../../test-support/schema-fields';
import { readDocument } from './document';
import { fullName, sharedDefinition } from './field';
import { boundOf, setBound } from './range';
import { renameField } from './rename';
import { copyDefinition, isClosed, setItemType, setRequired } from './settings';
import { addField, declareField, moveField, removeField } from './structure';
import { summaryOf } from './summary';
import { setNullable, setType } from './type';
import { allowedValuesOf, removeAllowedValue, setAllowedValue } from './values';

const draft4 = 'http://json-schema.org/draft-04/schema#';
const draft7 = 'http://json-schema.org/draft-07/schema#';
const min = { kind: 'number', side: 'min' } as const;

/** The schema after an edit of one field. */
function after(schema, name, change, ...rest) {
  const { document, field } = openFields(schema);
  return JSON.parse(change(document, field(name), ...rest).text);
}
const ofA = (a, change, ...rest) => after({ properties: { a } }, 'a', change, ...rest).properties.a;

describe('reading', () => {
  test('lists what is declared, only required, referred to and alternative, in the order of the text', () => {
    const { document, fields } = openFields(`{"required": ["id"], "allOf": [{"$ref": "#/$defs/base"}],
      "properties": {"b": false, "2": {"type": ["integer", "null"], "exclusiveMinimum": 0},
        "list": {"type": "array", "items": {"$ref": "#"}}, "u": {"oneOf": [{"const": 1.0}, {"$ref": "unit"}]}},
      "$defs": {"base": {"properties": {"at": {"type": "string", "maxLength": 9}}}}}`);
    expect(fields.map((field) => `${fullName(field)}: ${summaryOf(document, field)}`)).toEqual([
      'payload: any',
      'b: not allowed',
      '2: integer or null, above 0',
      'list: array',
      'list[]: any',
      'u: alternatives',
      'u (one of: 1): 1.0',
      'u (one of: unit): unit',
      'at: string, up to 9 long',
      'id: not declared',
    ]);
  });

  test('the values of a map are rows too', () => {
    const map = { patternProperties: { '^a/': { properties: { x: {} } } }, additionalProperties: {} };
    expect(openFields(map).fields.map(fullName)).toEqual([
      'payload',
      '(names matching ^a/)',
      '(names matching ^a/).x',
      '(other fields)',
    ]);
  });

  test('says where a text cannot be read', () => {
    expect(readDocument('{\n"a": 1\n"b": 2}')).toMatchObject({ place: { line: 3, column: 1 } });
    expect(readDocument('{"type": "a", "type": "b"}')).toMatchObject({ place: { path: '/type' } });
  });

  test('definitions that double at each level stay a short list', () => {
    const level = (n) => ({
      properties: { l: { $ref: `#/$defs/${n + 1}` }, r: { $ref: `#/$defs/${n + 1}` } },
    });
    const $defs = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [n, level(n)]));
    expect(openFields({ $ref: '#/$defs/0', $defs }).fields.length).toBeLessThanOrEqual(2000);
  });
});

describe('renaming', () => {
  test('keeps the place, and follows into required, dependencies, examples and references', () => {
    const text = (
      a,
      pointer,
    ) => `{\r\n\t"required": ["${a}", "b"], "x-own": {"a": 1.0}, "examples": [{"${a}": 1}],
      "properties": {"${a}": {"properties": {"a": {}}}, "b": {"$ref": "#/properties/${pointer}/properties/a"}},
      "dependentRequired": {"${a}": ["b"], "b": ["${a}"]}, "if": {"required": ["${a}"]}}`;
    const { document, field } = openFields(text('a', 'a'));
    expect(renameField(document, field('a'), 'x/y z').text).toBe(text('x/y z', 'x~1y%20z'));
    expect(() => renameField(document, field('a'), 'b')).toThrow('There is already a field "b" here.');
  });

  test('reaches the other schemas of the same object, but not another alternative', () => {
    const schema = (name) => ({
      properties: { at: { $ref: '#/$defs/at' } },
      then: { properties: { at: { required: [name] } } },
      $defs: { at: { properties: { [name]: {} } } },
    });
    expect(after(schema('x'), 'at.x', renameField, 'y')).toEqual(schema('y'));
    const union = (name) => ({ oneOf: [{ properties: { [name]: {} } }, { properties: { id: {} } }] });
    expect(after(union('id'), '(one of: 1).id', renameField, 'key')).toEqual(union('key'));
  });
});

describe('structure', () => {
  test('a field goes into an object, into the items of an array, and into the part that is closed', () => {
    const field = { field: { type: 'string' } };
    expect(ofA(true, addField)).toEqual({ type: 'object', properties: field });
    expect(ofA({ type: 'array' }, addField).items).toEqual({ type: 'object', properties: field });
    expect(
      ofA({ allOf: [{ properties: {} }, { additionalProperties: false }] }, addField).allOf[1].properties,
    ).toEqual(field);
    expect(() => ofA({ type: 'array', items: { type: 'string' } }, addField)).toThrow('is not an object');
    expect(after({ required: ['id'] }, 'id', declareField)).toEqual({
      required: ['id'],
      properties: { id: {} },
    });
  });

  test('a move takes required and references along, and refuses what it cannot take', () => {
    const schema = {
      required: ['a'],
      properties: { a: { minimum: 1 }, o: { type: 'object' }, r: { $ref: '#/properties/a' } },
    };
    const move = (given, name, target) => {
      const { document, field } = openFields(given);
      return JSON.parse(moveField(document, field(name), field(target)).text);
    };
    expect(move(schema, 'a', 'o')).toEqual({
      properties: {
        o: { type: 'object', properties: { a: { minimum: 1 } }, required: ['a'] },
        r: { $ref: '#/properties/o/properties/a' },
      },
    });
    expect(() => move(schema, 'o', 'o')).toThrow('into itself');
    expect(() => move({ ...schema, dependentRequired: { r: ['a'] } }, 'a', 'o')).toThrow(
      '#/dependentRequired/r/0',
    );
    expect(() => after(schema, 'a', removeField)).toThrow('#/properties/r refers to #/properties/a');
  });

  test('removing leaves no empty list, which draft 4 refuses', () => {
    const schema = {
      $schema: draft4,
      required: ['a'],
      properties: { a: {}, b: {} },
      dependencies: { b: ['a'] },
    };
    expect(after(schema, 'a', removeField)).toEqual({
      $schema: draft4,
      properties: { b: {} },
      dependencies: {},
    });
    expect(after(schema, 'a', setRequired, false)).not.toHaveProperty('required');
  });
});

describe('settings', () => {
  test('a bound keeps its form in each draft', () => {
    expect(ofA({ exclusiveMinimum: 0 }, setBound, min, { json: '.5', isExclusive: true })).toEqual({
      exclusiveMinimum: 0.5,
    });
    expect(ofA({ exclusiveMinimum: 0 }, setBound, min, { json: '0', isExclusive: false })).toEqual({
      minimum: 0,
    });
    const old = { $schema: draft4, minimum: 1, exclusiveMinimum: true };
    expect(after({ $schema: draft4 }, 'payload', setBound, min, { json: '1', isExclusive: true })).toEqual(
      old,
    );
    expect(after(old, 'payload', setBound, min, { json: '', isExclusive: true })).toEqual({
      $schema: draft4,
    });
  });

  test.each(['-', '1e', '1.', '0x10', '1e999'])('%s is no bound', (json) => {
    expect(() => ofA({}, setBound, min, { json, isExclusive: false })).toThrow(/not a number|too large/);
  });

  test('bounds are compared with every digit', () => {
    const { document, field } = openFields('{"maximum": 9007199254740992}');
    expect(() =>
      setBound(document, field('payload'), min, { json: '9007199254740993', isExclusive: false }),
    ).toThrow('The minimum, 9007199254740993, is above the maximum, 9007199254740992.');
  });

  test('allowed values are of the type, and null comes and goes with nullable', () => {
    expect(ofA({ type: 'string' }, setAllowedValue, '5').enum).toEqual(['5']);
    expect(ofA({ type: ['integer', 'null'] }, setAllowedValue, '5').enum).toEqual([5, null]);
    expect(ofA({ const: 'C' }, setAllowedValue, 'F')).toEqual({ enum: ['C', 'F'] });
    expect(() => ofA({ type: 'integer' }, setAllowedValue, '1.5')).toThrow('not of the type integer');
    expect(() => ofA({ enum: [1] }, setAllowedValue, '1.0')).toThrow('already allowed');
    expect(ofA({ enum: ['C'] }, removeAllowedValue, 0)).toEqual({ type: 'string' });
    const nullable = { type: ['string', 'null'], enum: ['C', null] };
    expect(ofA({ type: 'string', const: 'C' }, setNullable, true)).toEqual(nullable);
    expect(ofA(nullable, setNullable, false)).toEqual({ type: 'string', enum: ['C'] });
  });

  test('a new type names what it removes', () => {
    const { document, field } = openFields({
      type: 'string',
      maxLength: 3,
      enum: ['1', 'x'],
      default: 'x',
      'x-own': 1,
    });
    const { text, note } = setType(document, field('payload'), 'integer');
    expect(JSON.parse(text)).toEqual({ type: 'integer', enum: [1], 'x-own': 1 });
    expect(note).toBe(
      'Removed what does not apply to the type integer: maxLength, the allowed value "x" and default.',
    );
    expect(ofA({ type: 'array' }, setItemType, 'number').items).toEqual({ type: 'number' });
    expect(ofA(false, setType, 'string')).toEqual({ type: 'string' });
  });

  test('an edit goes to the definition, which is said to be shared until the field has a copy', () => {
    const use = { $ref: '#/definitions/n', minimum: 7 };
    const schema = {
      $schema: draft7,
      properties: { a: use, b: { $ref: use.$ref } },
      definitions: { n: { type: 'number' } },
    };
    const { document, field } = openFields(schema);
    expect(sharedDefinition(document, field('a'))).toEqual({ path: ['definitions', 'n'], uses: 2 });
    // Draft 7 ignores what stands beside a $ref.
    expect(boundOf(document, field('a'), 'number', 'min').json).toBe('');
    expect(after(schema, 'a', setBound, min, { json: '1', isExclusive: false }).definitions.n.minimum).toBe(
      1,
    );
    expect(after(schema, 'b', copyDefinition).properties.b).toEqual({ type: 'number' });
  });

  test('what several schemas decide is not guessed', () => {
    const { document, field } = openFields({
      properties: {
        a: {
          allOf: [
            { minimum: 1, enum: [1] },
            { minimum: 2, enum: [2] },
          ],
        },
        b: { $ref: 'unit' },
      },
      allOf: [{ properties: {} }],
    });
    expect(boundOf(document, field('a'), 'number', 'min')).toBeUndefined();
    expect(allowedValuesOf(document, field('a'))).toBeUndefined();
    expect(isClosed(document, field('payload'))).toBeUndefined();
    expect(() => setType(document, field('b'), 'string')).toThrow('Change it in the JSON');
  });
});
