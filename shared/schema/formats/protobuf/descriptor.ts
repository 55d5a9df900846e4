import { fromBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema, type FileDescriptorSet } from '@bufbuild/protobuf/wkt';
import { notADescriptor } from './messages';

export function readDescriptor(bytes: Uint8Array): FileDescriptorSet {
  try {
    const set = fromBinary(FileDescriptorSetSchema, bytes);
    if (set.file.length > 0 && set.file.every(({ name }) => name)) return set;
  } catch {
    // Reported below, since most bytes that are no descriptor still decode.
  }
  throw notADescriptor();
}
