import { ScalarType, type DescEnum, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { FeatureSet_FieldPresence, isWrapperDesc } from '@bufbuild/protobuf/wkt';
import type { JsonObject } from '../../../shared/json/value';
import type { Source } from '../../../shared/schema/source';
import { placeFinder } from './describe';
import { messageTypeOf } from './message-type';
import { isRequired, typeOf } from './protobuf-field';

/** The JSON that `json-text.ts` writes for a message, which is what a script sees, as a JSON Schema. */

const longs = [
  ScalarType.INT64,
  ScalarType.UINT64,
  ScalarType.SINT64,
  ScalarType.FIXED64,
  ScalarType.SFIXED64,
];

const ownForms: Record<string, JsonObject | undefined> = {
  'google.protobuf.Timestamp': { type: 'string' },
  'google.protobuf.Duration': { type: 'string' },
  'google.protobuf.FieldMask': { type: 'string' },
  'google.protobuf.ListValue': { type: 'array' },
  'google.protobuf.Struct': { type: 'object', additionalProperties: {} },
  'google.protobuf.Value': {},
  'google.protobuf.Any': { properties: { '@type': { type: 'string' } } },
};

function scalarSchema(type: ScalarType): JsonObject {
  const isText = type === ScalarType.STRING || type === ScalarType.BYTES || longs.includes(type);
  return { type: isText ? 'string' : type === ScalarType.BOOL ? 'boolean' : 'number' };
}

const enumSchema = ({ typeName, values }: DescEnum): JsonObject =>
  typeName === 'google.protobuf.NullValue'
    ? { type: 'null' }
    : { enum: values.map(({ jsonName }) => jsonName) };

/** The `//` lines above a line, or else the comment at its end. */
function commentAt(lines: readonly string[], line: number): string {
  let first = line - 1;
  while (/^\s*\/\//.test(lines[first - 1] ?? '')) first--;
  const above = lines.slice(first, line - 1).map((each) => each.replace(/^\s*\/+/, '').trim());
  return above.join(' ') || (/;\s*\/\/+(.*)/.exec(lines[line - 1] ?? '')?.[1]?.trim() ?? '');
}

function remarksOn(field: DescField): string {
  const { scalar, fieldKind, presence, oneof } = field;
  return [
    `Protobuf: ${typeOf(field)} ${field.name} = ${field.number}.`,
    scalar === ScalarType.BYTES && 'As base64.',
    scalar !== undefined && longs.includes(scalar) && 'As text, to keep every digit.',
    oneof && `Part of the oneof ${oneof.name}.`,
    fieldKind === 'list' || fieldKind === 'map'
      ? 'Left out when empty.'
      : !field.message &&
        presence === FeatureSet_FieldPresence.IMPLICIT &&
        'Left out when it has its zero value.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Rejects with a Failure if the schema does not compile. */
export async function payloadSchema(source: Source): Promise<string> {
  const { type: root } = await messageTypeOf(source);
  const placeOf = placeFinder(source);
  const lines = new Map(Object.entries(source.files).map(([name, text]) => [name, text.split('\n')]));
  const messages = new Set<DescMessage>();

  function messageSchema(message: DescMessage): JsonObject {
    const own = isWrapperDesc(message) ? scalarSchema(message.fields[0].scalar) : ownForms[message.typeName];
    if (own) return own;
    messages.add(message);
    return { $ref: `#/$defs/${message.typeName}` };
  }
  function fieldSchema(field: DescField): JsonObject {
    const one = field.message
      ? messageSchema(field.message)
      : field.enum
        ? enumSchema(field.enum)
        : scalarSchema(field.scalar);
    const { file = '', line } = placeOf(field);
    const comment = line ? commentAt(lines.get(file) ?? [], line) : '';
    const description = `${comment.replace(/[^.!?]$/, '$&.')} ${remarksOn(field)}`.trim();
    if (field.fieldKind === 'map') return { type: 'object', additionalProperties: one, description };
    return field.fieldKind === 'list' ? { type: 'array', items: one, description } : { ...one, description };
  }

  const top = messageSchema(root);
  const definitions = new Map<string, JsonObject>();
  for (const { typeName, fields } of messages)
    definitions.set(typeName, {
      type: 'object',
      properties: Object.fromEntries(fields.map((field) => [field.jsonName, fieldSchema(field)])),
      required: fields.filter(isRequired).map(({ jsonName }) => jsonName),
    });
  return JSON.stringify({ ...top, $defs: Object.fromEntries(definitions) });
}
