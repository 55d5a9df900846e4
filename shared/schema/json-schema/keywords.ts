import type { JsonObject } from '../../json/value';
import { draftUris, type SchemaDraftName } from './drafts';

/** The keywords of each draft with what they mean, for completion and hover. */

type Keyword = [
  name: string,
  value: JsonObject,
  meaning: string,
  since?: SchemaDraftName,
  until?: SchemaDraftName,
];

const schema = { $ref: '#' };
const [text, number] = [{ type: 'string' }, { type: 'number' }];
const [flag, count] = [{ type: 'boolean' }, { type: 'integer' }];
const schemas = { type: 'array', items: schema };
const named = { type: 'object', additionalProperties: schema };
const names = { type: 'array', items: text };
const type = { enum: ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'] };
const formats = 'date-time date time duration email hostname ipv4 ipv6 uri uuid regex'.split(' ');

const keywords: Keyword[] = [
  [
    '$schema',
    { ...text, examples: Object.values(draftUris) },
    'The draft that this schema is written in. Brokers assume different ones, so state it.',
  ],
  ['id', text, 'The address by which other schemas can refer to this one.', '4', '4'],
  ['$id', text, 'The address by which other schemas can refer to this one.', '6'],
  ['$anchor', text, 'A name for this subschema, for a $ref such as "#name".', '2019-09'],
  ['definitions', named, 'Subschemas for a $ref such as "#/definitions/name".', '4', '7'],
  ['$defs', named, 'Subschemas for a $ref such as "#/$defs/name".', '2019-09'],
  ['$comment', text, 'A note for those who maintain the schema.', '7'],
  ['title', text, 'A short name for the value.'],
  ['description', text, 'What the value means.'],
  ['default', {}, 'The value to assume if there is none. No broker fills it in.'],
  ['examples', { type: 'array' }, 'Values that match. Sluice offers them as samples.', '6'],
  ['deprecated', flag, 'Marks a value that should no longer be sent.', '2019-09'],
  ['readOnly', flag, 'Marks a value that only its owner sets.', '7'],
  [
    'type',
    { anyOf: [type, { type: 'array', items: type }] },
    'The kind of value, or a list of the kinds allowed.',
  ],
  ['enum', { type: 'array' }, 'The only values allowed.'],
  ['const', {}, 'The one value allowed.', '6'],
  ['minimum', number, 'The lowest number allowed.'],
  ['maximum', number, 'The highest number allowed.'],
  ['exclusiveMinimum', flag, 'Whether the minimum itself is refused.', '4', '4'],
  ['exclusiveMaximum', flag, 'Whether the maximum itself is refused.', '4', '4'],
  ['exclusiveMinimum', number, 'A number must be above this.', '6'],
  ['exclusiveMaximum', number, 'A number must be below this.', '6'],
  ['multipleOf', number, 'A number must be a whole multiple of this.'],
  ['x-precision', number, 'For MAPS: the precision of a measured value. It refuses nothing.'],
  ['minLength', count, 'The fewest characters in a string.'],
  ['maxLength', count, 'The most characters in a string.'],
  ['pattern', text, 'A regular expression that must match somewhere in a string. Use ^ and $ for the whole.'],
  [
    'format',
    { ...text, examples: formats },
    'What a string stands for. Some brokers enforce it; Sluice warns.',
  ],
  ['properties', named, 'A schema for each named property. It does not make them required.'],
  ['required', names, 'The properties that an object must have.'],
  [
    'additionalProperties',
    { anyOf: [flag, schema] },
    'For properties not named or matched here. false refuses them.',
  ],
  ['patternProperties', named, 'A schema for the properties whose names match each regular expression.'],
  ['propertyNames', schema, 'A schema that the name of each property must match.', '6'],
  [
    'unevaluatedProperties',
    { anyOf: [flag, schema] },
    'Like additionalProperties, but it also sees into allOf and $ref.',
    '2019-09',
  ],
  ['minProperties', count, 'The fewest properties in an object.'],
  ['maxProperties', count, 'The most properties in an object.'],
  [
    'dependencies',
    { type: 'object' },
    'For each property, what an object that has it must also have or match.',
    '4',
    '7',
  ],
  [
    'dependentRequired',
    { type: 'object', additionalProperties: names },
    'For each property, the others that must come with it.',
    '2019-09',
  ],
  ['dependentSchemas', named, 'For each property, a schema that an object with it must match.', '2019-09'],
  [
    'items',
    { anyOf: [schema, schemas] },
    'A schema for every item, or a list with one for each position.',
    '4',
    '2019-09',
  ],
  ['additionalItems', { anyOf: [flag, schema] }, 'For the items past the list in "items".', '4', '2019-09'],
  ['items', schema, 'A schema for every item past those of prefixItems.', '2020-12'],
  ['prefixItems', schemas, 'A schema for each of the first items.', '2020-12'],
  [
    'unevaluatedItems',
    { anyOf: [flag, schema] },
    'For the items that no other keyword describes.',
    '2019-09',
  ],
  ['contains', schema, 'A schema that at least one item must match.', '6'],
  ['minContains', count, 'The fewest items that must match "contains".', '2019-09'],
  ['maxContains', count, 'The most items that may match "contains".', '2019-09'],
  ['minItems', count, 'The fewest items in an array.'],
  ['maxItems', count, 'The most items in an array.'],
  ['uniqueItems', flag, 'Whether no two items may be equal.'],
  ['allOf', schemas, 'The value must match all of these.'],
  ['anyOf', schemas, 'The value must match at least one of these.'],
  ['oneOf', schemas, 'The value must match exactly one of these.'],
  ['not', schema, 'The value must not match this.'],
  ['if', schema, 'A value that matches this must match "then", and any other must match "else".', '7'],
  ['then', schema, 'For a value that matches "if".', '7'],
  ['else', schema, 'For a value that does not match "if".', '7'],
];

const order = ['4', '6', '7', '2019-09', '2020-12'];

export const isSince = (draft: SchemaDraftName, first: string): boolean =>
  order.indexOf(draft) >= order.indexOf(first);

/** A schema of schemas for an editor. `references` are offered for `$ref`. */
export function describeDraft(draft: SchemaDraftName, references: string[]): JsonObject {
  const description =
    'The value must match another schema: "#/$defs/name" in this one, or the id of one in the workspace.';
  const own = keywords.filter(
    ([, , , since = '4', until = '2020-12']) => isSince(draft, since) && isSince(until, draft),
  );
  return {
    type: 'object',
    properties: {
      ...Object.fromEntries(own.map(([name, value, meaning]) => [name, { ...value, description: meaning }])),
      $ref: { ...text, description, examples: references },
    },
  };
}
