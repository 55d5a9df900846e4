import { expect, it } from 'vitest';
import { sourceOf } from '../../../../test-support/sources';
import { describeProtobuf } from '../describe';
import { descriptorOf } from '../protoc';
import { protoTextOf } from './proto-text';

const proto3 = `syntax = "proto3";

package fleet.v1;

import "google/protobuf/timestamp.proto";

option java_package = "com.example";

message Reading {
  message Before {}
  map<string, Reading> parts = 1;
  optional double value = 2 [json_name = "v", deprecated = true];
  oneof source {
    string sensor = 3;
    Unit unit = 4;
  }
  repeated google.protobuf.Timestamp times = 5;
  fleet.v1.Unit other_unit = 6;
  message After {}
  reserved 9, 20 to max;
  reserved "old";
}

enum Unit {
  option allow_alias = true;
  CELSIUS = 0;
  C = 0;
  BELOW = -1;
}

service Readings {
  rpc Reading(stream .fleet.v1.Reading) returns (.fleet.v1.Reading);
}
`;

const proto2 = String.raw`syntax = "proto2";
import "google/protobuf/descriptor.proto";
message Range { optional float min = 1; repeated string tags = 2; optional bytes raw = 3; }
extend google.protobuf.FieldOptions { optional Range range = 50000; optional int64 scale = 50001; }
message M {
  required string name = 1 [default = "a\"\\\né"];
  optional bytes raw = 2 [default = "\000\377\""];
  optional double d = 3 [default = -inf, (range) = { min: -inf tags: "a" tags: "b" raw: "\377" }, (scale) = 9007199254740993];
  repeated group Item = 4 { optional int32 n = 1 [default = 0]; }
  repeated int32 packed = 5 [packed = true];
  message Range {}
  optional .Range outer = 6;
  extensions 100 to 199;
  extend M { optional string note = 100; }
}`;

const editions = `edition = "2023";
option features.field_presence = IMPLICIT;
message M { int32 a = 1 [features.field_presence = EXPLICIT]; M m = 2 [features.message_encoding = DELIMITED]; reserved old; }`;

const textOf = async (files: Record<string, string>, main = 'schema.proto') =>
  protoTextOf(await descriptorOf({ folder: '', settings: { main }, files }));

it('prints a descriptor as the text that a person would write', async () => {
  const files = { 'schema.proto': proto3.replace('fleet.v1.Unit', 'Unit') };
  expect(await textOf({ 'schema.proto': proto3 })).toEqual({ files, main: 'schema.proto', isExact: true });
});

it.each(Object.entries({ proto2, editions }))(
  'prints %s as text that compiles to the same bytes',
  async (_, text) => {
    const { files, isExact } = await textOf({ 'schema.proto': text });
    expect(await descriptorOf({ folder: '', settings: {}, files })).toEqual(
      await descriptorOf(sourceOf('protobuf', text)),
    );
    expect(isExact).toBe(true);
  },
);

it('keeps imported files apart', async () => {
  const files = {
    'z/unit.proto': 'syntax = "proto3";\n\npackage z;\n\nmessage Unit {}\n',
    'a.proto': 'syntax = "proto3";\n\nimport public "z/unit.proto";\n\nmessage A {\n  z.Unit unit = 1;\n}\n',
  };
  expect(await textOf(files, 'a.proto')).toEqual({ files, main: 'a.proto', isExact: true });
});

it('outlines a message with the line of each field', async () => {
  const { outline, messageTypes } = await describeProtobuf(sourceOf('protobuf', proto3));
  expect(messageTypes).toEqual(['Reading', 'Reading.Before', 'Reading.After']);
  expect(outline.slice(0, 3).map(({ name, type, place }) => `${place.line} ${name} ${type}`)).toEqual([
    '11 parts map<string, Reading> = 1',
    '12 value double = 2',
    '14 sensor string = 3, oneof source',
  ]);
});
