import { isObject } from '../../../shared/json/value';
import { jsonIn } from '../failures';
import { asSchema, type Importer } from './importer';

export const avroSchema: Importer = {
  extensions: ['avsc'],
  recognises: ({ value }) => isObject(value) && value.type === 'record' && Array.isArray(value.fields),
  read(file) {
    jsonIn(file.text, file.from);
    return asSchema(file, 'avro');
  },
};
