import { fromBinary } from '@bufbuild/protobuf';
import {
  FileDescriptorSetSchema,
  type DescriptorProto,
  type FileDescriptorSet,
} from '@bufbuild/protobuf/wkt';
import { Failure } from '../../failure';
import { listOf, quote } from '../../text/wording';

/** A message type that a payload can be. */
export interface MessageType {
  fullName: string;
  /** Without its package, as Data Hub takes it: `Outer.Inner`. */
  name: string;
  /** Whether it is declared at the top of a file that no other imports. */
  isRoot: boolean;
}

export function readDescriptor(bytes: Uint8Array): FileDescriptorSet {
  try {
    const set = fromBinary(FileDescriptorSetSchema, bytes);
    if (set.file.length > 0 && set.file.every(({ name }) => name)) return set;
  } catch {
    // Reported below, since most bytes that are no descriptor still decode.
  }
  throw new Failure('It is not a Protobuf descriptor set. Make one with "protoc --include_imports -o".');
}

/** Those of the schema's own files first. */
export function messagesOf(descriptor: Uint8Array): MessageType[] {
  const { file: files } = readDescriptor(descriptor);
  const imported = new Set(files.flatMap(({ dependency }) => dependency));
  return files.toReversed().flatMap((file) => {
    const within = (messages: DescriptorProto[], outer: string): MessageType[] =>
      messages
        .filter(({ options }) => !options?.mapEntry)
        .flatMap((message) => {
          const name = outer + message.name;
          const fullName = file.package ? `${file.package}.${name}` : name;
          const isRoot = outer === '' && !imported.has(file.name);
          return [{ fullName, name, isRoot }, ...within(message.nestedType, `${name}.`)];
        });
    return within(file.messageType, '');
  });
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
