import type { Format } from '../../format';

export const protobuf: Format = {
  title: 'Protobuf',
  payload: 'binary',
  language: 'protobuf',
  file: 'schema.proto',
  syntax: 'proto',
  blank: (name) => `syntax = "proto3";\n\nmessage ${name} {\n  double value = 1;\n}\n`,
  dataHubType: 'PROTOBUF',
  isCompiled: true,
  outputWarning: {
    code: 'protobuf-output',
    message: 'Older brokers cannot serialize to Protobuf. Check that yours can.',
  },
  maps: {
    olderMembers: [
      ['messageName', 'messageName'],
      ['descriptor', 'descriptor', 'descriptorValue'],
    ],
    olderMimeType: 'application/octet-stream',
  },
  hasIncludes: true,
  blankSettings: { allowUnknownFields: false },
};
