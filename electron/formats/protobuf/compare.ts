import type { DescField, DescMessage } from '@bufbuild/protobuf';
import { allowsUnknownFields } from '../../../shared/dialects/data-hub/bodies';
import { asString } from '../../../shared/json/value';
import type { Compatibility, Verdict } from '../../../shared/schema/compatibility';
import { findMessage, messagesOf, pickMessage } from '../../../shared/schema/formats/protobuf/messages';
import type { Source } from '../../../shared/schema/source';
import { listOf } from '../../../shared/text/wording';
import { bothWays, verdictOf, type Sides } from '../sides';
import { registryOf } from './message-type';
import { encodingOf, isRequired, scalarName, typeOf } from './protobuf-field';
import { descriptorOf } from './protoc';

/** A change breaks if a payload of one version is refused by the other, or read as other values. */

interface Schema {
  /** The message type. Where none is picked, each top-level message, by name. */
  messages: Map<string, DescMessage>;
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
  return { messages, allowsUnknown: allowsUnknownFields(source) };
}

/** The other types that read every value of a type as the same value. */
const widenings: Record<string, string[]> = {
  bool: ['int32', 'int64', 'uint32', 'uint64'],
  enum: ['int32', 'int64'],
  int32: ['int64'],
  uint32: ['uint64', 'int64'],
  sint32: ['sint64'],
  string: ['bytes'],
  message: ['bytes'],
};
const widens = (from: string, to: string): boolean => from === to || !!widenings[from]?.includes(to);

function keepsValues(sent: DescField, read: DescField): boolean {
  const isOpenEnum = encodingOf(sent) === 'int32' && read.enum?.open === true;
  if (!isOpenEnum && !widens(encodingOf(sent), encodingOf(read))) return false;
  if (sent.fieldKind === 'map' && read.fieldKind === 'map')
    return widens(scalarName(sent.mapKey), scalarName(read.mapKey));
  return (
    sent.fieldKind !== 'map' &&
    read.fieldKind !== 'map' &&
    (sent.fieldKind !== 'list' || read.fieldKind === 'list')
  );
}

function compareDirection({ writer, reader, writerName, readerName }: Sides<Schema>): Verdict {
  const [breaks, notes]: [string[], string[]] = [[], []];
  const seen = new Set<string>();
  const label = (field: DescField): string =>
    `field ${field.parent.name}.${field.name} (number ${field.number})`;

  function compareFields(sent: DescField, read: DescField): void {
    const types = `${typeOf(sent)} in ${writerName} and ${typeOf(read)} in ${readerName}`;
    if (!keepsValues(sent, read))
      return void breaks.push(`${label(sent)} is ${types}, which refuses or misreads some of its values`);
    if (encodingOf(sent) !== encodingOf(read) || sent.fieldKind !== read.fieldKind)
      notes.push(`${label(sent)} is ${types}, which reads the same values`);
    if (sent.name !== read.name)
      notes.push(
        `${label(sent)} is called ${read.name} in ${readerName}. The bytes are the same, but scripts see the other name`,
      );
    if (sent.message && read.message) compareMessages(sent.message, read.message);
    const lost =
      sent.enum?.values.filter(({ number }) => read.enum?.values.every((each) => each.number !== number)) ??
      [];
    const values = `${listOf(lost.map(({ name }) => name))} of ${label(sent)}`;
    if (lost.length > 0 && read.enum?.open)
      notes.push(`${readerName} has no name for ${values}, and reads a bare number`);
    else if (lost.length > 0) breaks.push(`${readerName} does not know ${values}, and its enum is closed`);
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
      if (number !== field.number)
        breaks.push(`${label(field)} has number ${number} in ${readerName}, which does not find its value`);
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
  return verdictOf(breaks, notes);
}

export const compare = async (old: Source, next: Source): Promise<Compatibility> =>
  bothWays(await load(old), await load(next), compareDirection);
