import { toJson, type FileRegistry } from '@bufbuild/protobuf';
import { FileDescriptorProtoSchema, type FileDescriptorProto } from '@bufbuild/protobuf/wkt';
import { sameJson, type Json } from '../../../../shared/json/value';
import type { ProtoText } from '../../../../shared/schema/formats/protobuf/description';
import { registryOf } from '../message-type';
import { descriptorOf } from '../protoc';
import { createShortener } from './names';
import { printFile } from './print';

/** protoc brings the others itself. */
const ownFiles = ({ files }: FileRegistry): FileDescriptorProto[] =>
  [...files].map(({ proto }) => proto).filter(({ name }) => !name.startsWith('google/protobuf/'));

/** Comments, and the JSON names that only some compilers write out, are no part of the meaning. */
function meaningOf(registry: FileRegistry): string {
  const files = ownFiles(registry).sort((a, b) => (a.name < b.name ? -1 : 1));
  return JSON.stringify(
    files.map((file) => toJson(FileDescriptorProtoSchema, file, { registry })),
    (key, value: unknown) =>
      key === 'sourceCodeInfo' ||
      key === 'jsonName' ||
      (key === 'syntax' && value === 'proto2') ||
      (key === 'options' && sameJson(value as Json, {}))
        ? undefined
        : value,
  );
}

/** A descriptor set as .proto files, compiled again to see that they say the same. Throws a Failure. */
export async function protoTextOf(descriptor: Uint8Array): Promise<ProtoText> {
  const registry = registryOf(descriptor);
  const shorten = createShortener([...registry.files].map(({ proto }) => proto));
  const own = ownFiles(registry);
  const files = Object.fromEntries(own.map((file) => [file.name, printFile(file, registry, shorten)]));
  const main = own.at(-1)?.name ?? '';
  const isExact = await descriptorOf({ folder: '', settings: { main }, files }).then(
    (again) => meaningOf(registryOf(again)) === meaningOf(registry),
    () => false,
  );
  return { files, main, isExact };
}
