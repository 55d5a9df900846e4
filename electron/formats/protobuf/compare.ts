import type { DescEnum, DescField, DescMessage, Registry } from '@bufbuild/protobuf';
import { allowsUnknownFields } from '../../../shared/dialects/data-hub/bodies';
import { asString } from '../../../shared/json/value';
import type { Compatibility, Verdict } from '../../../shared/schema/compatibility';
import { findMessage, messagesOf, pickMessage } from '../../../shared/schema/formats/protobuf/messages';
import type { Source } from '../../../shared/schema/source';
import { listOf } from '../../../shared/text/wording';
import { bothWays, verdictOf, type Sides } from '../sides';
import { compareEnums } from './compare-enums';
import { registryOf } from './message-type';
import { encodingOf, isRequired, typeOf } from './protobuf-field';
import { descriptorOf } from './protoc';
import { defaultOf, entryValueOf, keepsValues } from './same-values';

/** A change breaks if a payload of one version is refused by the other, or read as other values. */

interface Schema {
  /** The message type. Where none is picked, each top-level message, by name. */
  messages: Map<string, DescMessage>;
  registry: Registry;
  allowsUnknown: boolean;
}

async function load(source: Source): Promise<Schema> {
  const descriptor = await descriptorOf(source);
  const registry = registryOf(descriptor);
  const all = messagesOf(descriptor);
  const wanted = asString(source.settings.messageType);
  const picked =
    wanted || findMessage(all, '') || all.length === 0
      ? [pickMessage(all, wanted)]
      : all.filter(({ isRoot }) => isRoot);
  const messages = new Map(
    picked.map(({ name, fullName }) => [name, registry.getMessage(fullName) as DescMessage]),
  );
  return { messages, registry, allowsUnknown: allowsUnknownFields(source) };
}

function compareDirection(sides: Sides<Schema>): Verdict {
  const { writer, reader, writerName, readerName } = sides;
  const [breaks, notes]: [string[], string[]] = [[], []];
  const seen = new Set<string>();
  const label = (field: DescField): string =>
    `field ${field.parent.name}.${field.name} (number ${field.number})`;

  /** A type was not renamed if one version has both of them. */
  const isReplaced = <Type extends DescMessage | DescEnum>(sent: Type, read: Type): boolean =>
    sent.typeName !== read.typeName &&
    !!(reader.registry.get(sent.typeName) ?? writer.registry.get(read.typeName));

  function compareDefaults(sent: DescField, read: DescField): void {
    const [from, to] = [defaultOf(sent), defaultOf(read)];
    if (from.value !== to.value && !isRequired(sent))
      breaks.push(
        `${label(sent)} means ${from.text} in ${writerName} when it is left out, but ${to.text} in ${readerName}`,
      );
    else if (sent.fieldKind === read.fieldKind && sent.presence !== read.presence && !isRequired(sent))
      notes.push(`only one of the versions tells whether ${label(sent)} was left out or is ${from.text}`);
  }

  function compareFields(sent: DescField, read: DescField): void {
    const types = `${typeOf(sent)} in ${writerName} and ${typeOf(read)} in ${readerName}`;
    if (!keepsValues(sent, read))
      return void breaks.push(`${label(sent)} is ${types}, which refuses or misreads some of its values`);
    if (encodingOf(sent) !== encodingOf(read) || sent.fieldKind !== read.fieldKind)
      notes.push(`${label(sent)} is ${types}, which reads the same values`);
    else if (sent.fieldKind === 'list' && read.fieldKind === 'list' && sent.packed !== read.packed)
      notes.push(`${label(sent)} is packed in only one of the versions. Parsers read both forms`);
    if (sent.name !== read.name && isReplaced(sent.parent, read.parent))
      breaks.push(`${readerName} has another message there, and reads ${label(sent)} as ${label(read)}`);
    else if (sent.name !== read.name || sent.jsonName !== read.jsonName)
      notes.push(
        `${label(sent)} is called ${sent.name === read.name ? read.jsonName : read.name} in ${readerName}. The bytes are the same, but scripts see the other name`,
      );
    const item = entryValueOf(sent, read) ?? read;
    if (sent.message && item.message) compareMessages(sent.message, item.message);
    if (sent.enum && item.enum) {
      const enums = { ...sides, writer: sent.enum, reader: item.enum };
      const changes = compareEnums(enums, label(sent), isReplaced(sent.enum, item.enum));
      breaks.push(...changes.breaks);
      notes.push(...changes.notes);
    }
    compareDefaults(sent, read);
  }

  function compareMessages(sent: DescMessage, read: DescMessage): void {
    if (seen.has(`${sent.typeName} ${read.typeName}`)) return;
    seen.add(`${sent.typeName} ${read.typeName}`);
    const [sentFields, readFields] = [sent, read].map(
      ({ fields }) => new Map(fields.map((field) => [field.number, field])),
    );
    const readNumbers = new Map(read.fields.map(({ name, number }) => [name, number]));
    for (const field of sent.fields) {
      const [match, number = field.number] = [readFields?.get(field.number), readNumbers.get(field.name)];
      const fate = match ? `reads its value as ${match.name}` : 'does not find its value';
      if (number !== field.number)
        breaks.push(`${label(field)} has number ${number} in ${readerName}, which ${fate}`);
      else if (match) compareFields(field, match);
      else if (reader.allowsUnknown) notes.push(`${readerName} lacks ${label(field)}, and ignores it`);
      else
        breaks.push(
          `${readerName} lacks ${label(field)}, and refuses a payload that sets it unless unknown fields are allowed`,
        );
    }
    for (const field of read.fields)
      if (isRequired(field) && !isRequired(sentFields?.get(field.number)))
        breaks.push(`${label(field)} is required in ${readerName}, but ${writerName} may leave it out`);
    for (const { name, fields } of read.oneofs) {
      const members = fields.flatMap(({ number }) => sentFields?.get(number) ?? []);
      if (new Set(members.map((field) => field.oneof ?? field)).size > 1)
        breaks.push(
          `${writerName} can set ${listOf(members.map((field) => field.name))} together, but ${readerName} keeps only one, as they are in the oneof ${name}`,
        );
    }
  }

  for (const [name, message] of writer.messages) {
    const [only] = writer.messages.size === 1 && reader.messages.size === 1 ? reader.messages.values() : [];
    const match = only ?? reader.messages.get(name);
    if (match) compareMessages(message, match);
    else notes.push(`${readerName} has no message ${name}, so it was not compared`);
  }
  if (seen.size === 0)
    return {
      verdict: 'unknown',
      reasons: ['The versions have no message in common. Name the message type.'],
    };
  if (writer.allowsUnknown && !reader.allowsUnknown)
    breaks.push(`${writerName} allows unknown fields, and ${readerName} refuses them`);
  return verdictOf({ breaks, notes });
}

export const compare = async (old: Source, next: Source): Promise<Compatibility> =>
  bothWays(await load(old), await load(next), compareDirection);
