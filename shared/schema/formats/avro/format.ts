import { toJsonText } from '../../../json/value';
import type { Format } from '../../format';
import { avroReferences } from './bundle';
import { avroKeywords } from './keywords';
import { outlineOfAvro } from './outline';

export const avro: Format = {
  title: 'Avro',
  payload: 'binary',
  language: 'avro',
  file: 'schema.avsc',
  syntax: 'json',
  blank: (name) => toJsonText({ type: 'record', name, fields: [{ name: 'value', type: 'double' }] }),
  maps: { olderSchema: 'base64' },
  hasIncludes: true,
  references: avroReferences,
  outline: outlineOfAvro,
  keywords: () => avroKeywords,
};
