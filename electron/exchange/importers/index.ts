import { asyncApi } from './asyncapi';
import { avroSchema } from './avro';
import { bodies } from './bodies';
import type { Importer } from './importer';
import { jsonSchema } from './json-schema';
import { descriptorSet, protoFile } from './protobuf';
import { script } from './script';
import { tracing } from './tracing';

/** A file goes to the importer with its extension, or else to the first that recognises it. The last takes any JSON. */
export const importers: Importer[] = [
  protoFile,
  descriptorSet,
  avroSchema,
  script,
  tracing,
  asyncApi,
  bodies,
  jsonSchema,
];
