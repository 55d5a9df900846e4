/** The same six kinds of value, numbered from `first`. */
const scalars = (first: number): string =>
  ['uint32 int', 'uint64 long', 'float float', 'double double', 'bool boolean', 'string string']
    .map((field, at) => `    ${field}_value = ${first + at};`)
    .join('\n');

export const sparkplugProto = `// The payload of a Sparkplug B node, device or command. STATE messages are not Protobuf.
// Vendors may add fields, so keep "allowUnknownFields" on.
syntax = "proto2";

package sparkplug;

message Payload {
  optional uint64 timestamp = 1; // Milliseconds since 1970, UTC
  repeated Metric metrics = 2;
  optional uint64 seq = 3; // 0 to 255, shared by a node and its devices
  optional string uuid = 4;
  optional bytes body = 5; // The real payload, where it is compressed
}

message Metric {
  optional string name = 1;
  optional uint64 alias = 2; // Stands for the name after the birth
  optional uint64 timestamp = 3;
  optional uint32 datatype = 4;
  optional bool is_historical = 5;
  optional bool is_transient = 6;
  optional bool is_null = 7;
  optional MetaData metadata = 8;
  optional PropertySet properties = 9;
  oneof value {
${scalars(10)}
    bytes bytes_value = 16; // Also arrays
    DataSet dataset_value = 17;
    Template template_value = 18;
    Extension extension_value = 19;
  }
}

message DataSet {
  optional uint64 num_of_columns = 1;
  repeated string columns = 2;
  repeated uint32 types = 3;
  repeated Row rows = 4;
}

message Row {
  repeated Cell elements = 1;
}

message Cell {
  oneof value {
${scalars(1)}
    Extension extension_value = 7;
  }
}

message Template {
  optional string version = 1;
  repeated Metric metrics = 2;
  repeated Parameter parameters = 3;
  optional string template_ref = 4;
  optional bool is_definition = 5;
}

message Parameter {
  optional string name = 1;
  optional uint32 type = 2;
  oneof value {
${scalars(3)}
    Extension extension_value = 9;
  }
}

message PropertySet {
  repeated string keys = 1;
  repeated PropertyValue values = 2;
}

message PropertySetList {
  repeated PropertySet propertyset = 1;
}

message PropertyValue {
  optional uint32 type = 1;
  optional bool is_null = 2;
  oneof value {
${scalars(3)}
    PropertySet propertyset_value = 9;
    PropertySetList propertysets_value = 10;
    Extension extension_value = 11;
  }
}

message MetaData {
  optional bool is_multi_part = 1;
  optional string content_type = 2;
  optional uint64 size = 3;
  optional uint64 seq = 4;
  optional string file_name = 5;
  optional string file_type = 6;
  optional string md5 = 7;
  optional string description = 8;
}

// Its fields are the vendor's own.
message Extension {}
`;
