import { fromBinary, toBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import protobuf from 'protobufjs';
import descriptor from 'protobufjs/ext/descriptor/index.js';
import { expect, it } from 'vitest';
import type { Source } from '../../../shared/schema/source';
import { sourceOf } from '../../../test-support/sources';
import { ignoreDiagnostics } from '../../simulation/try-events';
import { compile } from './compile';
import { registryOf } from './message-type';
import { protoTextOf } from './proto-text/proto-text';
import { descriptorOf } from './protoc';

const text = `syntax = "proto3"; package farm.v1;
message Weights { double kg = 1; }
enum State { OFF = 0; }
message Silo {
  message Door { enum State { SHUT = 0; AJAR = 1; } State state = 1; }
  Door top_door = 1;
  map<string, Weights> weights = 2;
  optional bool is_full = 3;
  repeated Door.State log = 4;
  State state = 5;
}`;
const json = '{"topDoor":{"state":"AJAR"},"weights":{"rye":{"kg":1.5}},"isFull":false,"log":["AJAR"]}';

it("reads a set from protobufjs, as Edge's editor makes them, like one from protoc", async () => {
  const root = protobuf.parse(text).root as unknown as { toDescriptor(syntax: string): object };
  const bytes = descriptor.FileDescriptorSet.encode(root.toDescriptor('proto3')).finish();
  const settings = { format: 'protobuf', messageType: 'Silo' };
  const stored: Source = {
    folder: '',
    settings,
    files: { 'schema.desc': Buffer.from(bytes).toString('base64') },
  };
  const { files, main } = await protoTextOf(bytes);
  const payload = (await compile(sourceOf('protobuf', text, settings))).encode(json, ignoreDiagnostics);
  for (const source of [stored, { folder: '', settings: { ...settings, main }, files }]) {
    const schema = await compile(source);
    expect(schema.validate(payload, ignoreDiagnostics)).toEqual([]);
    expect(schema.decode(payload, ignoreDiagnostics)).toBe(json);
  }
  expect(await descriptorOf(stored)).toEqual(new Uint8Array(bytes));
});

it('takes the files of a set in any order, and names one that is missing', async () => {
  const files = {
    'top.proto':
      'import "base.proto"; import "mid.proto"; message Top { optional Mid m = 1; optional Deep d = 2; }',
    'mid.proto': 'import "base.proto"; import public "deep.proto"; message Mid { optional Base b = 1; }',
    'deep.proto': 'message Deep {}',
    'base.proto': 'message Base {}',
  };
  const set = fromBinary(FileDescriptorSetSchema, await descriptorOf({ folder: '', settings: {}, files }));
  const load = (file: typeof set.file) => registryOf(toBinary(FileDescriptorSetSchema, { ...set, file }));
  for (const file of [set.file, set.file.toReversed()])
    expect(load(file).getMessage('Top')?.fields).toHaveLength(2);
  expect(() => load(set.file.filter(({ name }) => name !== 'deep.proto'))).toThrow(
    'it lacks deep.proto, which mid.proto imports',
  );
});
