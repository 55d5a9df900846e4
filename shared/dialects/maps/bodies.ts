import { Failure } from '../../failure';
import { formatJson, membersOf, objectText } from '../../json/format';
import { describeFault, parseJson } from '../../json/parse';
import { asObject, asString, isObject, type Json, type JsonObject } from '../../json/value';
import { hideRoundedIntegers } from '../../schema/json-schema/long-numbers';
import { definitionFileOf, formatNamed } from '../../schema/formats';
import { descriptorFile, formatOf, type Source } from '../../schema/source';
import { fromUtf8, toBase64 } from '../../text/bytes';
import { bytesIn, type Definition } from '../definition';
import { messageNameFor, messageTypeOf, resolveMessageName } from './message-name';
import { fromShapeA, stringIn, toShapeA, type Members } from './shape-a';

/**
 * Between a source and a MAPS SchemaConfig, both ways. Configs are JSON text, which keeps the digits of long
 * numbers. All that a config says besides its id and definition is under `maps` in meta.json.
 */

/** A: MAPS up to 4.1. B: from 4.2. */
export type MapsShape = 'A' | 'B';

export interface MapsSchema {
  /** The config's `uniqueId`. */
  id: string;
  source: Source;
}

/** Which topics a schema is for. `name` is one topic, and the expression a Java regex for whole topics. */
export function bindingOf({ settings }: Source): { name: string; matchExpression: string } {
  const { name, labels } = asObject(settings.maps);
  return { name: asString(name), matchExpression: asString(asObject(labels).matchExpression) };
}

/** `version` is the workspace's number. It is the `versionId`, unless the schema sets its own. */
export function toMapsConfig(
  { id, source }: MapsSchema,
  { bytes, messageType }: Definition,
  { shape, version }: { shape: MapsShape; version: number },
): string {
  const format = formatOf(source);
  const { name, versionId, labels, ...rest } = asObject(source.settings.maps);
  const config = membersOf(
    JSON.stringify({
      ...rest,
      format,
      name: asString(name) || id,
      versionId: asString(versionId) || String(version),
      labels: { ...asObject(labels), uniqueId: id },
    }),
  );
  const text = formatNamed(format).isCompiled
    ? JSON.stringify({
        messageName: messageNameFor({ bytes, messageType }, shape === 'B'),
        descriptor: toBase64(bytes),
      })
    : formatJson(fromUtf8(bytes) ?? '', '');
  // MAPS takes an object here, and exactly one of schema, schemaBase64 and schemaUrl.
  const schema =
    { true: '{}', false: '{"not":{}}' }[text] ?? (text.startsWith('"') ? `{"type":${text}}` : text);
  const isElsewhere = schema === '{}' && (config.has('schemaBase64') || config.has('schemaUrl'));
  if (!isElsewhere) {
    for (const key of ['schemaBase64', 'schemaUrl']) config.delete(key);
    config.set('schema', schema);
  }
  return formatJson(
    shape === 'B' ? objectText(config) : `{"schema":${objectText(toShapeA(config, version))}}`,
  );
}

/** Whether a value is a SchemaConfig of either shape, or the POST body around one. */
export function isMapsConfig(value: Json | undefined): boolean {
  if (!isObject(value)) return false;
  if (typeof value.format === 'string') {
    const marks = [
      'labels',
      'uuid',
      'uniqueId',
      'versionId',
      'schemaBase64',
      'schemaUrl',
      'jsonSchema',
      'schema',
    ];
    return !('$schema' in value) && marks.some((key) => key in value);
  }
  return isMapsConfig(typeof value.schema === 'string' ? parseJson(value.schema).value : value.schema);
}

function readConfig(text: string): Members {
  const { fault, value } = parseJson(text);
  if (fault) throw new Failure(`It is not JSON: ${describeFault(fault)}.`);
  if (!isMapsConfig(value)) throw new Failure('It is not a MAPS SchemaConfig: it has no format or no id.');
  const members = membersOf(text);
  if (!members.has('format')) return readConfig(stringIn(members, 'schema') || (members.get('schema') ?? ''));
  const isPresent = ['labels', 'versionId'].some((key) => members.has(key));
  return isPresent || !['uuid', 'uniqueId', 'jsonSchema'].some((key) => members.has(key))
    ? members
    : fromShapeA(members);
}

const withoutEmpty = (object: JsonObject): JsonObject =>
  Object.fromEntries(
    Object.entries(object).filter(
      ([, value]) => (value ?? '') !== '' && !(isObject(value) && Object.keys(value).length === 0),
    ),
  );

/** Takes either shape, bare or in a POST body. A `versionId` equal to `version` is left out, as it is the default. */
export function fromMapsConfig(text: string, version = 1): MapsSchema {
  const members = readConfig(text);
  const config = asObject(parseJson(objectText(members)).value);
  const {
    format: typed,
    schema,
    uniqueId,
    name,
    versionId,
    labels,
    createdAt,
    modifiedAt,
    epoch,
    ...rest
  } = config;
  const { uniqueId: label, ...otherLabels } = asObject(labels);
  const id = asString(label) || asString(uniqueId);
  const format = asString(typed).toLowerCase();
  const versionText = typeof versionId === 'number' ? String(versionId) : versionId;
  const maps = withoutEmpty({
    name: name === id ? undefined : name,
    versionId: versionText === String(version) ? undefined : versionText,
    labels: withoutEmpty(otherLabels),
    ...rest,
  });
  const settings = withoutEmpty({ format, maps });
  if (!formatNamed(format).isCompiled) {
    const definition = formatJson(
      typeof schema === 'object' && schema ? (members.get('schema') ?? '') : '{}',
    );
    const isText = typeof schema === 'string' && !parseJson(schema).fault;
    const files = { [definitionFileOf(format)]: isText ? formatJson(schema) : definition };
    return { id, source: { folder: '', settings, files } };
  }
  const { messageName, descriptor } = asObject(schema);
  const bytes = bytesIn(descriptor ?? rest.schemaBase64, 'its Protobuf descriptor');
  const messageType = messageTypeOf(bytes, asString(messageName));
  const source = {
    folder: '',
    settings: { format, messageType, allowUnknownFields: false, ...settings },
    files: { [descriptorFile]: toBase64(bytes) },
  };
  return { id, source };
}

/** Equal for two configs of one shape that say the same. The id, `versionId`, layout and what the server adds do not count. */
export function contentOfConfig(text: string): Json {
  const { source } = fromMapsConfig(text);
  const { versionId, ...maps } = asObject(source.settings.maps);
  const format = formatOf(source);
  const [file = ''] = Object.values(source.files);
  const messageType = asString(source.settings.messageType);
  const definition = formatNamed(format).isCompiled
    ? [file, resolveMessageName(bytesIn(file, 'its Protobuf descriptor'), messageType)]
    : parseJson(hideRoundedIntegers(file)).value;
  return [format, maps, definition ?? null];
}
