import { Failure } from '../../failure';
import { asObject, asString } from '../../json/value';
import { dataHubTitles, describeFormat } from '../../schema/formats';
import { findMessage, messagesOf } from '../../schema/formats/protobuf/messages';
import { descriptorFile, jsonSchemaFile, mainTextOf, scriptFile, type Source } from '../../schema/source';
import { fromBase64, toBase64, toUtf8 } from '../../text/bytes';
import { quote } from '../../text/wording';
import { bytesIn, decodeUtf8, type Definition } from '../definition';
import { readStoredText } from '../legacy-text';

/** Between a source and the body of Data Hub's REST API, both ways. */

export type SchemaBody = {
  id: string;
  type: 'JSON' | 'PROTOBUF';
  /** Base64. */
  schemaDefinition: string;
  arguments?: Record<string, string>;
};

export type ScriptBody = {
  id: string;
  functionType: 'TRANSFORMATION';
  /** Base64. */
  source: string;
  description?: string;
};

const isTrue = (value: unknown): boolean => value === true || asString(value).toLowerCase() === 'true';

export const allowsUnknownFields = ({ settings }: Source): boolean => isTrue(settings.allowUnknownFields);

export const dataHubTakes = (source: Source): boolean => describeFormat(source).dataHubType !== undefined;

/** Throws a Failure if Data Hub does not take the format. */
export function toSchemaBody(
  id: string,
  source: Source,
  { bytes, messageType = '' }: Definition,
): SchemaBody {
  const { title, dataHubType: type, isCompiled } = describeFormat(source);
  if (!type) {
    throw new Failure(`Data Hub takes ${dataHubTitles} schemas, but ${quote(id)} is ${title}.`, 'refused');
  }
  const schemaDefinition = toBase64(bytes);
  if (!isCompiled) return { id, type, schemaDefinition };
  const allowUnknownFields = String(allowsUnknownFields(source));
  return { id, type, schemaDefinition, arguments: { messageType, allowUnknownFields } };
}

export function fromSchemaBody(body: SchemaBody, decode = decodeUtf8): Source {
  const name = `the schemaDefinition of ${quote(body.id)}`;
  const bytes = bytesIn(body.schemaDefinition, name);
  const type = asString(body.type).toUpperCase();
  if (type === 'JSON')
    return { folder: '', settings: { format: 'json' }, files: { [jsonSchemaFile]: decode(bytes, name) } };
  if (type !== 'PROTOBUF')
    throw new Failure(`The type of schema ${quote(body.id)} is ${quote(type)}, not JSON or PROTOBUF.`);
  const { messageType, allowUnknownFields } = asObject(body.arguments);
  return {
    folder: '',
    settings: {
      format: 'protobuf',
      messageType: asString(messageType),
      allowUnknownFields: isTrue(allowUnknownFields),
    },
    files: { [descriptorFile]: toBase64(bytes) },
  };
}

export function toScriptBody(id: string, source: Source): ScriptBody {
  const description = asString(source.settings.description);
  const base64 = toBase64(toUtf8(mainTextOf(source)));
  return { id, functionType: 'TRANSFORMATION', source: base64, ...(description && { description }) };
}

export function fromScriptBody(body: ScriptBody, decode = decodeUtf8): Source {
  const name = `the source of ${quote(body.id)}`;
  const description = asString(body.description);
  return {
    folder: '',
    settings: description ? { description } : {},
    files: { [scriptFile]: decode(bytesIn(body.source, name), name) },
  };
}

function fullNameIn(descriptor: Uint8Array, messageType: string): string {
  try {
    return findMessage(messagesOf(descriptor), messageType)?.fullName ?? messageType;
  } catch {
    return messageType;
  }
}

/**
 * Equal for two bodies that a broker would run alike. The id, a script's description, what the server adds,
 * encoding, line ends and the spelling of a message type do not count. Never throws.
 */
export function contentOf(body: SchemaBody | ScriptBody): string {
  const base64 = 'schemaDefinition' in body ? body.schemaDefinition : body.source;
  const bytes = fromBase64(base64) ?? toUtf8(base64);
  if (!('type' in body) || asString(body.type).toUpperCase() !== 'PROTOBUF')
    return `text ${readStoredText(bytes)?.text ?? base64}`;
  const { messageType, allowUnknownFields } = asObject(body.arguments);
  return `protobuf ${fullNameIn(bytes, asString(messageType))} ${isTrue(allowUnknownFields)} ${toBase64(bytes)}`;
}
