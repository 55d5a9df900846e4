import { create, toBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Failure } from '../../../failure';
import { messagesOf } from './messages';

const bytesOf = (file: object[]) =>
  toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file }));

test('messages are named with their package and outer messages, and map entries are none', () => {
  const nestedType = [
    { name: 'Teil', options: { deprecated: true, mapEntry: false }, nestedType: [{ name: 'Größe' }] },
    { name: 'TagsEntry', options: { mapEntry: true } },
  ];
  const bytes = bytesOf([
    { name: 'unit.proto', messageType: [{ name: 'Unit' }] },
    {
      name: 'main.proto',
      package: 'plant.v1',
      dependency: ['unit.proto'],
      publicDependency: [0],
      enumType: [{ name: 'Kind' }],
      messageType: [{ name: 'Reading', field: [{ name: 'id', number: 1 }], nestedType }],
    },
  ]);
  expect(messagesOf(bytes)).toEqual([
    { fullName: 'plant.v1.Reading', name: 'Reading', isRoot: true },
    { fullName: 'plant.v1.Reading.Teil', name: 'Reading.Teil', isRoot: false },
    { fullName: 'plant.v1.Reading.Teil.Größe', name: 'Reading.Teil.Größe', isRoot: false },
    { fullName: 'Unit', name: 'Unit', isRoot: false },
  ]);
});

test('what is cut short, nameless or nested without end is no descriptor', () => {
  const whole = bytesOf([{ name: 'a.proto', messageType: [{ name: 'A' }] }]);
  let deep = { name: 'A', nestedType: [] as object[] };
  for (let depth = 0; depth < 200; depth++) deep = { name: 'A', nestedType: [deep] };
  const faulty = [bytesOf([{ package: 'a' }]), bytesOf([{ name: 'a.proto', messageType: [deep] }])];
  for (let length = 0; length < whole.length; length++) faulty.push(whole.slice(0, length));
  for (const bytes of faulty) expect(() => messagesOf(bytes)).toThrow('not a Protobuf descriptor set');
});

test('random bytes give messages or a Failure', () => {
  fc.assert(
    fc.property(fc.uint8Array({ max: 40 }), (bytes) => {
      try {
        return Array.isArray(messagesOf(bytes));
      } catch (error) {
        return error instanceof Failure;
      }
    }),
  );
});
