import { formatOf, jsonSchemaFile, type Source } from './source';

/** The schema formats that Sluice knows. One it does not know is kept as it came, for MAPS. */

export type BrokerFamily = 'hivemq' | 'maps';

export interface Format {
  title: string;
  /** What describes its payloads. `options` is a small JSON object that a form edits. */
  language: 'json-schema' | 'protobuf' | 'avro' | 'options';
  /** Whether its payloads are bytes that cannot be typed. */
  binary: boolean;
  brokers: readonly BrokerFamily[];
}

const both = ['hivemq', 'maps'] as const;
const maps = ['maps'] as const;

export const formats = {
  json: { title: 'JSON', language: 'json-schema', binary: false, brokers: both },
  protobuf: { title: 'Protobuf', language: 'protobuf', binary: true, brokers: both },
  avro: { title: 'Avro', language: 'avro', binary: true, brokers: maps },
  cbor: { title: 'CBOR', language: 'json-schema', binary: true, brokers: maps },
  messagepack: { title: 'MessagePack', language: 'json-schema', binary: true, brokers: maps },
  csv: { title: 'CSV', language: 'options', binary: false, brokers: maps },
  xml: { title: 'XML', language: 'options', binary: false, brokers: maps },
  native: { title: 'Native', language: 'options', binary: true, brokers: maps },
  raw: { title: 'Raw', language: 'options', binary: false, brokers: maps },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

export const isKnownFormat = (name: string): name is FormatName => Object.hasOwn(formats, name);

export const formatNamed = (name: string): Format =>
  isKnownFormat(name) ? formats[name] : { title: name, language: 'options', binary: true, brokers: maps };

export const describeFormat = (source: Source): Format => formatNamed(formatOf(source));

export const canTake = (broker: BrokerFamily, source: Source): boolean =>
  describeFormat(source).brokers.includes(broker);

/** The file that holds the definition of any format but Protobuf. */
export const definitionFileOf = (format: string): string =>
  format === 'avro' ? 'schema.avsc' : jsonSchemaFile;
