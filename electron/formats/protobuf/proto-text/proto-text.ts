import { toJson, type Registry } from '@bufbuild/protobuf';
import { FileDescriptorProtoSchema, type FileDescriptorProto } from '@bufbuild/protobuf/wkt';
import type { ProtoText } from '../../../../shared/schema/formats/protobuf/description';
import { readDescriptor } from '../../../../shared/schema/formats/protobuf/descriptor';
import { registryOf } from '../message-type';
import { descriptorOf } from '../protoc';
import { createShortener } from './names';
import { printFile } from './print';

/** protoc brings these itself. */
const ownFiles = (descriptor: Uint8Array): FileDescriptorProto[] =>
  readDescriptor(descriptor).file.filter(({ name }) => !name.startsWith('google/protobuf/'));

/** Comments, and the JSON names that only some compilers write out, are no part of the meaning. */
function meaningOf(descriptor: Uint8Array, registry: Registry): string {
  const files = ownFiles(descriptor).sort((a, b) => (a.name < b.name ? -1 : 1));
  return JSON.stringify(
    files.map((file) => toJson(FileDescriptorProtoSchema, file, { registry })),
    (key, value: unknown) =>
      key === 'sourceCodeInfo' || key === 'jsonName' || (key === 'syntax' && value === 'proto2')
        ? undefined
        : value,
  );
}

/** A descriptor set as .proto files, compiled again to see that they say the same. Throws a Failure. */
export async function protoTextOf(descriptor: Uint8Array): Promise<ProtoText> {
  const registry = registryOf(descriptor);
  const shorten = createShortener([...registry.files].map(({ proto }) => proto));
  const own = ownFiles(descriptor);
  const files = Object.fromEntries(own.map((file) => [file.name, printFile(file, registry, shorten)]));
  const main = own.at(-1)?.name ?? '';
  const isExact = await descriptorOf({ folder: '', settings: { main }, files }).then(
    (again) => meaningOf(again, registry) === meaningOf(descriptor, registry),
    () => false,
  );
  return { files, main, isExact };
}
