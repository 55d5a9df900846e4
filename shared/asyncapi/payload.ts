import { Failure } from '../failure';
import { asObject, asString, isObject, toJsonText, type Json } from '../json/value';
import { formats } from '../schema/formats';
import { scanProto } from '../schema/formats/protobuf/scan';
import { draftOf, draftUris, isLegacy } from '../schema/json-schema/drafts';
import { showLongNumbers } from '../schema/json-schema/long-numbers';
import type { SourceContent } from '../schema/source';
import { listOf, quote } from '../text/wording';
import { copySchema } from './copy-schema';
import { toJsonSchema } from './keywords';
import { rawChildren, resolved, type Node } from './references';

/** A message's payload as a schema of the workspace. Each reader throws a Failure whose message is a clause. */

export interface Payload {
  /** Not yet resolved. */
  schema: Node;
  schemaFormat: string;
  contentType: string;
  /** For Protobuf: the names that its message type may have, the likeliest first. */
  typeNames: string[];
  allowsUnknownFields: boolean;
}

const maxAvroParts = 100_000;

function jsonSchemaOf(
  { schema, schemaFormat, contentType }: Payload,
  widen: (clause: string) => void,
): SourceContent {
  const root = resolved(schema);
  const { type } = asObject(root.value);
  const isScalar = /^(number|integer|boolean)$/.test(asString(type));
  if (contentType && !/[/+]json\b/i.test(contentType) && !(isScalar && /^text\/plain/i.test(contentType)))
    throw new Failure(`its content type is ${quote(contentType)}, and a JSON Schema judges only JSON`);
  if (!contentType && type === 'string')
    widen('it names no content type, so its text is expected as JSON, in quotes');
  const declared = draftOf(root.value ?? {}) ?? '7';
  // Draft 4 differs from 7 in what the conversion rewrites.
  const draft = declared === '4' ? '7' : declared;
  const isOpenApi = /openapi/i.test(schemaFormat);
  const copy = copySchema(schema, {
    at: '#',
    keepsSiblings: !isLegacy(draft),
    convert: (each) => toJsonSchema(each, isOpenApi, widen),
    widen: (clause) => widen(`${clause}, so anything is allowed in its place`),
  });
  const text = toJsonText({ $schema: `${draftUris[draft]}${isLegacy(draft) ? '#' : ''}`, ...copy });
  return { settings: { format: 'json' }, files: { [formats.json.file]: showLongNumbers(text) } };
}

/** Avro has no references, so each is written out. A type that comes again is named. */
function avroSchemaOf({ schema }: Payload): SourceContent {
  const seen = new Set<Json | undefined>();
  let parts = 0;
  function written(raw: Node): Json {
    const node = resolved(raw);
    const { value = null } = node;
    if (++parts > maxAvroParts) throw new Failure('its references make it too large');
    if (Array.isArray(value)) return rawChildren(node).map(written);
    if (!isObject(value)) return value;
    if (
      seen.has(value) &&
      typeof value.name === 'string' &&
      /^(record|enum|fixed)$/.test(asString(value.type))
    )
      return [value.namespace, value.name].filter(Boolean).map(asString).join('.');
    if (seen.has(value) && raw.value !== value && parts > 1000)
      throw new Failure('its references lead in a circle');
    seen.add(value);
    return Object.fromEntries(rawChildren(node).map((each) => [each.name, written(each)]));
  }
  return {
    settings: { format: 'avro' },
    files: { [formats.avro.file]: showLongNumbers(toJsonText(written(schema))) },
  };
}

function protobufSchemaOf({ schema, typeNames, allowsUnknownFields }: Payload): SourceContent {
  const text = asString(resolved(schema).value);
  const { messages, imports } = scanProto(text);
  const missing = imports.find((path) => !path.startsWith('google/protobuf/'));
  if (missing !== undefined)
    throw new Failure(`it imports ${quote(missing)}: import that .proto file itself`);
  const names = messages.map(({ name }) => name);
  const roots = names.filter(
    (name) => !name.includes('.') && !new RegExp(`\\b${name}\\s*>?\\s+\\w+\\s*=`).test(text),
  );
  const isNamed = (wanted: string): boolean => names.some((name) => `.${wanted}`.endsWith(`.${name}`));
  const messageType =
    typeNames.find(isNamed) ?? (roots.length === 1 ? roots[0] : names.length === 1 ? names[0] : undefined);
  if (names.length === 0) throw new Failure('its Protobuf text declares no message');
  if (messageType === undefined)
    throw new Failure(
      `it does not say which of ${listOf(roots.slice(0, 8))} a payload is: name one with --message-type`,
    );
  return {
    settings: { format: 'protobuf', messageType, allowUnknownFields: allowsUnknownFields },
    files: { [formats.protobuf.file]: text },
  };
}

const readers: [schemaFormat: RegExp, read: typeof jsonSchemaOf][] = [
  [/^$|^application\/(vnd\.aai\.asyncapi|schema\+(json|yaml)|vnd\.oai\.openapi)/i, jsonSchemaOf],
  [/^application\/vnd\.apache\.avro/i, avroSchemaOf],
  [/^application\/vnd\.google\.protobuf/i, protobufSchemaOf],
];

export function schemaOfPayload(payload: Payload, widen: (clause: string) => void): SourceContent {
  const [, read] = readers.find(([schemaFormat]) => schemaFormat.test(payload.schemaFormat)) ?? [];
  if (!read) throw new Failure(`Sluice does not read its schema format, ${quote(payload.schemaFormat)}`);
  return read(payload, widen);
}
