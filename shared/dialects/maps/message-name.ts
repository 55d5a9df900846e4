import { BinaryReader } from '@bufbuild/protobuf/wire';
import { findMessage, messagesOf, type MessageType } from '../../schema/formats/protobuf/messages';
import { quote } from '../../text/wording';
import type { Definition } from '../definition';

/** MAPS finds a Protobuf message by its full name or by its simple one, and never by `Outer.Inner`. */

const simpleNameOf = ({ name }: MessageType): string => name.slice(name.lastIndexOf('.') + 1);

/** The checks report a descriptor that cannot be read. */
function messagesIn(descriptor: Uint8Array): MessageType[] {
  try {
    return messagesOf(descriptor);
  } catch {
    return [];
  }
}

/** The full name of the message that MAPS takes a name to mean. A name that means none stays as it is. */
export function resolveMessageName(descriptor: Uint8Array, name: string): string {
  const messages = messagesIn(descriptor);
  const found =
    messages.find(({ fullName }) => fullName === name) ??
    messages.find((each) => each.name === name && !name.includes('.')) ??
    messages.find((each) => simpleNameOf(each) === name);
  return found?.fullName ?? name;
}

/** A config's `messageName` as a workspace's message type. */
export const messageTypeOf = (descriptor: Uint8Array, name: string): string =>
  findMessage(messagesIn(descriptor), name) ? name : resolveMessageName(descriptor, name);

/** Up to 4.1, only simple names work. Later, the first message that has one wins. */
export function messageNameFor({ bytes, messageType = '' }: Definition, takesFullNames: boolean): string {
  const messages = messagesIn(bytes);
  const message = findMessage(messages, messageType);
  if (!message) return messageType;
  const simple = simpleNameOf(message);
  const isShared = messages.some((other) => other !== message && simpleNameOf(other) === simple);
  const needsFullName = takesFullNames ? isShared : !isOfLastFile(bytes, message);
  return simple !== message.name || needsFullName ? message.fullName : simple;
}

function isOfLastFile(descriptor: Uint8Array, { fullName }: MessageType): boolean {
  let lastFile = 0;
  for (const reader = new BinaryReader(descriptor); reader.pos < reader.len;) {
    const start = reader.pos;
    const [number, type] = reader.tag();
    reader.skip(type, number);
    if (number === 1) lastFile = start;
  }
  return messagesIn(descriptor.subarray(lastFile)).some((each) => each.isRoot && each.fullName === fullName);
}

/** Why MAPS up to 4.1 would not find this message. It takes the schema all the same. */
export function oldReleaseFault({ bytes, messageType = '' }: Definition): string | undefined {
  const messages = messagesIn(bytes);
  const namesakes = messages.filter(({ name, fullName }) => [name, fullName].includes(messageType));
  const [message] = namesakes;
  if (!message || namesakes.some((each) => isOfLastFile(bytes, each))) return undefined;
  return (
    `MAPS up to 4.1 finds only messages at the top of the main file, and ${quote(message.fullName)} is ` +
    `${message.name.includes('.') ? 'nested' : 'imported'}. Move it there, or use MAPS 4.2 or later.`
  );
}
