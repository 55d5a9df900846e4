import { hasSchemaKeywords } from '../../../shared/exchange/recognise';
import { Failure } from '../../../shared/failure';
import { asString, isObject, type Json } from '../../../shared/json/value';
import { asSchema, type Importer } from './importer';

/** Whether a file that nobody named is plainly a JSON Schema, and not a sample payload or a tool's settings. */
function looksLikeSchema(value?: Json): boolean {
  if (!isObject(value)) return false;
  if (typeof value.$schema === 'string') return value.$schema.includes('json-schema.org');
  const types = [value.type].flat().map(asString);
  const isType = (type: string): boolean => /^(object|array|string|number|integer|boolean|null)$/.test(type);
  return value.type === undefined ? hasSchemaKeywords(value) : types.every(isType);
}

export const jsonSchema: Importer = {
  recognises: ({ value }) => value !== undefined,
  read(file) {
    if (!file.isNamed && !looksLikeSchema(file.value)) return undefined;
    if (isObject(file.value) || typeof file.value === 'boolean') return asSchema(file, 'json');
    throw new Failure(
      'It is not a policy, a schema or a list of those. To make a schema from samples, use "sluice schema infer".',
    );
  },
};
