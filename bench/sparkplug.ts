/** The shape and size of a Sparkplug B data message. */

export const sparkplugProto = `syntax = "proto2";
message Payload {
  message Metric {
    optional string name = 1;
    optional uint64 alias = 2;
    optional uint64 timestamp = 3;
    optional uint32 datatype = 4;
    oneof value { uint32 int_value = 10; double double_value = 13; bool boolean_value = 14; }
  }
  optional uint64 timestamp = 1;
  repeated Metric metrics = 2;
  optional uint64 seq = 3;
}`;

export function sparkplugData(index: number): Record<string, unknown> {
  const timestamp = 1_767_225_600_000 + index;
  const metrics = Array.from({ length: 20 }, (_, alias) => ({
    name: `Line 1/Motor ${alias}/Speed`,
    alias,
    timestamp,
    datatype: 10,
    doubleValue: alias * 1.5 + (index % 1000),
  }));
  return { timestamp, metrics, seq: index % 256 };
}

export const sparkplugFiles = {
  'schemas/sparkplug/payload.proto': sparkplugProto,
  'schemas/sparkplug/meta.json': '{"id":"sparkplug","format":"protobuf","messageType":"Payload"}',
  'schemas/any/schema.json': '{}',
};
