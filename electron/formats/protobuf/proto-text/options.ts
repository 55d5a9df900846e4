import {
  ScalarType,
  toJson,
  type DescExtension,
  type DescField,
  type DescMessage,
  type Message,
  type Registry,
} from '@bufbuild/protobuf';
import { asObject, asString, type Json } from '../../../../shared/json/value';

/** Options, built-in and custom, as .proto text. */

const escapeByte = (byte: number): string =>
  byte < 0x20 || byte > 0x7e || byte === 0x22 || byte === 0x5c
    ? `\\${byte.toString(8).padStart(3, '0')}`
    : String.fromCharCode(byte);

export const stringLiteral = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, (character) => [...Buffer.from(character)].map(escapeByte).join(''))}"`;

type Member = DescField | DescExtension;

/** Each field that is set, once for each of its values. */
function membersOf(type: DescMessage, json: Json, registry: Registry): [Member, Json][] {
  return Object.entries(asObject(json)).flatMap(([key, value = null]) => {
    const member = key.startsWith('[')
      ? registry.getExtension(key.slice(1, -1))
      : type.fields.find(({ name }) => name === key);
    return member ? [value].flat().map((item): [Member, Json] => [member, item]) : [];
  });
}

function valueText({ message, scalar }: Member, value: Json, registry: Registry): string {
  if (message) {
    const members = membersOf(message, value, registry).map(
      ([member, inner]) =>
        `${member.kind === 'extension' ? `[${member.typeName}]` : member.name}: ${valueText(member, inner, registry)}`,
    );
    return `{ ${members.join(' ')} }`;
  }
  if (scalar === ScalarType.STRING) return stringLiteral(asString(value));
  if (scalar === ScalarType.BYTES)
    return `"${[...Buffer.from(asString(value), 'base64')].map(escapeByte).join('')}"`;
  return typeof value === 'string'
    ? value.replace(/^(-?)Infinity$/, '$1inf').replace(/^NaN$/, 'nan')
    : JSON.stringify(value);
}

/** Each as `name = value`. */
export function optionTexts(type: DescMessage, options: Message | undefined, registry: Registry): string[] {
  const json = options ? (toJson(type, options, { registry, useProtoFieldName: true }) as Json) : {};
  return membersOf(type, json, registry).flatMap(([member, value]) => {
    const name = member.kind === 'extension' ? `(${member.typeName})` : member.name;
    const parts: [Member, Json][] =
      name === 'features' && member.message ? membersOf(member.message, value, registry) : [];
    if (parts.length === 0 || parts.some(([part]) => part.kind === 'extension'))
      return `${name} = ${valueText(member, value, registry)}`;
    return parts.map(([part, inner]) => `features.${part.name} = ${valueText(part, inner, registry)}`);
  });
}
