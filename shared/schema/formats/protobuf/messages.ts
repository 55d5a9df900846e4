import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { Failure } from '../../../failure';
import { listOf, quote } from '../../../text/wording';

/** A message type that a payload can be. */
export interface MessageType {
  fullName: string;
  /** Without its package, as Data Hub takes it: `Outer.Inner`. */
  name: string;
  /** Whether it is declared at the top of a file that no other imports. */
  isRoot: boolean;
}

export const notADescriptor = (): Failure =>
  new Failure('It is not a Protobuf descriptor set. Make one with "protoc --include_imports -o".');

/**
 * The numbers of the fields in descriptor.proto that name messages. Only these are read here, since the library's
 * full decoder takes longer to load than most commands take to start.
 */
const fields = {
  set: { file: 1 },
  file: { name: 1, package: 2, dependency: 3, message: 4 },
  message: { name: 1, nested: 3, options: 7 },
  options: { mapEntry: 7 },
};

/** A reader for each value of a field, if it is of this type. */
function valuesOf(bytes: Uint8Array, field: number, type = WireType.LengthDelimited): BinaryReader[] {
  const values: BinaryReader[] = [];
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len;) {
    const [number, found] = reader.tag();
    const value = reader.skip(found, number);
    if (number === field && found === type) values.push(new BinaryReader(value));
  }
  return values;
}

const partsOf = (bytes: Uint8Array, field: number): Uint8Array[] =>
  valuesOf(bytes, field).map((value) => value.bytes());
const textsOf = (bytes: Uint8Array, field: number): string[] =>
  valuesOf(bytes, field).map((value) => value.string());
const textOf = (bytes: Uint8Array, field: number): string => textsOf(bytes, field).at(-1) ?? '';

const isMapEntry = (message: Uint8Array): boolean =>
  partsOf(message, fields.message.options).some((options) =>
    valuesOf(options, fields.options.mapEntry, WireType.Varint).at(-1)?.bool(),
  );

/** As deep as the full decoder goes. */
const maxNesting = 100;

function namesOf(messages: Uint8Array[], outer = '', depth = 0): string[] {
  if (depth > maxNesting) throw notADescriptor();
  return messages.flatMap((message) => {
    if (isMapEntry(message)) return [];
    const name = outer + textOf(message, fields.message.name);
    return [name, ...namesOf(partsOf(message, fields.message.nested), `${name}.`, depth + 1)];
  });
}

/** Those of the schema's own files first. */
export function messagesOf(descriptor: Uint8Array): MessageType[] {
  try {
    const files = partsOf(descriptor, fields.set.file);
    if (files.length === 0) throw notADescriptor();
    const imported = new Set(files.flatMap((file) => textsOf(file, fields.file.dependency)));
    return files.toReversed().flatMap((file) => {
      const [fileName, prefix] = [textOf(file, fields.file.name), textOf(file, fields.file.package)];
      if (fileName === '') throw notADescriptor();
      return namesOf(partsOf(file, fields.file.message)).map((name) => ({
        fullName: prefix ? `${prefix}.${name}` : name,
        name,
        isRoot: !name.includes('.') && !imported.has(fileName),
      }));
    });
  } catch {
    throw notADescriptor();
  }
}

/** The message that a full or bare name means. No name means the only one there is. */
export function findMessage(messages: readonly MessageType[], wanted: string): MessageType | undefined {
  const roots = messages.filter(({ isRoot }) => isRoot);
  if (wanted === '') return roots.length === 1 ? roots[0] : undefined;
  const name = wanted.replace(/^\./, '');
  return messages.find((each) => each.fullName === name) ?? messages.find((each) => each.name === name);
}

export function pickMessage(messages: readonly MessageType[], wanted: string): MessageType {
  const found = findMessage(messages, wanted);
  if (found) return found;
  if (messages.length === 0) throw new Failure('It declares no message.');
  const names = messages.slice(0, 8).map(({ name }) => name);
  const choices = listOf(messages.length > 8 ? [...names, 'another'] : names, 'or');
  const fault = wanted ? `It has no message named ${quote(wanted)}` : 'It declares several messages';
  throw new Failure(`${fault}. Set the message type to ${choices}.`);
}

/** The shortest name that means this message and no other. */
export const shortNameOf = (messages: readonly MessageType[], message: MessageType): string =>
  messages.filter(({ name }) => name === message.name).length > 1 ? message.fullName : message.name;
