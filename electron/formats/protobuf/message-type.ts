import { create, createFileRegistry, type DescMessage, type FileRegistry } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { Failure, messageOf } from '../../../shared/failure';
import { asString } from '../../../shared/json/value';
import { readDescriptor } from '../../../shared/schema/formats/protobuf/descriptor';
import { messagesOf, pickMessage } from '../../../shared/schema/formats/protobuf/messages';
import { metaFile, type Source } from '../../../shared/schema/source';
import { nearest } from '../../../shared/text/nearest';
import { SourceFault } from '../source-fault';
import { linked } from './link';
import { descriptorOf } from './protoc';

/** A registry for each schema, so that two may define the same type name. Throws a Failure. */
export function registryOf(descriptor: Uint8Array): FileRegistry {
  const { file: files } = readDescriptor(descriptor);
  try {
    return createFileRegistry(create(FileDescriptorSetSchema, { file: linked(files) }));
  } catch (error) {
    throw new Failure(
      `The descriptor set is incomplete: ${messageOf(error)}. Make it with "protoc --include_imports -o".`,
    );
  }
}

/** The type that meta.json names. Throws a SourceFault that points there. */
export async function messageTypeOf(
  source: Source,
): Promise<{ registry: FileRegistry; type: DescMessage; name: string }> {
  const descriptor = await descriptorOf(source);
  const wanted = asString(source.settings.messageType);
  const registry = registryOf(descriptor);
  const messages = messagesOf(descriptor);
  try {
    const { fullName, name } = pickMessage(messages, wanted);
    return { registry, name, type: registry.getMessage(fullName) as DescMessage };
  } catch (error) {
    const names = messages.map(({ name }) => name);
    const suggestion = nearest(wanted, names) ?? names.find(() => names.length === 1);
    const fix = suggestion === undefined ? undefined : { label: `Use ${suggestion}`, value: suggestion };
    throw new SourceFault([
      { code: 'unknown-message-type', file: metaFile, path: '/messageType', message: messageOf(error), fix },
    ]);
  }
}
