import type { JsonObject } from '../../../json/value';

/** A schema of Avro schemas, for completion and hover. */

const type = { $ref: '#' };
const primitives = { enum: ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'] };
const text = (description: string): JsonObject => ({ type: 'string', description });
const common = {
  name: text('Letters, digits and _, not starting with a digit.'),
  doc: text('What it means.'),
  aliases: { type: 'array', description: 'Earlier names, so that data written under them is still read.' },
  default: {
    description: 'What a reader takes if the data lacks this field, or has a symbol that it does not know.',
  },
};

export const avroKeywords: JsonObject = {
  anyOf: [
    primitives,
    { type: 'array', items: type },
    {
      type: 'object',
      properties: {
        ...common,
        type: { enum: ['record', 'enum', 'array', 'map', 'fixed', ...primitives.enum] },
        namespace: text('Dotted names that qualify the name.'),
        fields: {
          type: 'array',
          description: 'Of a record, in the order in which they are written.',
          items: { type: 'object', properties: { ...common, type } },
        },
        symbols: { type: 'array', description: 'Of an enum: its values.' },
        items: { ...type, description: 'Of an array: the type of its items.' },
        values: { ...type, description: 'Of a map: the type of its values.' },
        size: { type: 'integer', description: 'Of a fixed: its number of bytes.' },
        logicalType: { examples: ['timestamp-millis', 'timestamp-micros', 'date', 'uuid', 'decimal'] },
      },
    },
  ],
};
