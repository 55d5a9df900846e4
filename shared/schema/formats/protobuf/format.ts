import type { Format } from '../../format';

export const protobuf: Format = {
  title: 'Protobuf',
  payload: 'binary',
  language: 'protobuf',
  file: 'schema.proto',
  syntax: 'proto',
  blank: (name) => `syntax = "proto3";\n\nmessage ${name} {\n  double value = 1;\n}\n`,
  hasIncludes: true,
  blankSettings: { allowUnknownFields: false },
};
