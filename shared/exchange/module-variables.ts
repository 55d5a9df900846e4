import { Failure } from '../failure';
import { parseJson } from '../json/parse';
import { asArray, asObject, asString, type Json, type JsonObject } from '../json/value';
import { listOf, quote } from '../text/wording';
import type { Variable } from './incoming';

/** A module's variables.json is a JSON Schema of its inputs. People give the values as text. */

const asText = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));

function choicesOf(property: JsonObject): string[] | undefined {
  if (Array.isArray(property.enum)) return property.enum.map(asText);
  return property.type === 'boolean' ? ['true', 'false'] : undefined;
}

export const readVariables = (schema: JsonObject): Variable[] =>
  Object.entries(asObject(schema.properties)).map(([name, value]) => {
    const property = asObject(value);
    return {
      name,
      title: asString(property.title) || name,
      description: asString(property.description),
      choices: choicesOf(property),
      default: property.default === undefined ? undefined : asText(property.default),
    };
  });

const typeChecks: Record<string, [expected: string, isValid: (value: unknown) => boolean]> = {
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  integer: ['a whole number', Number.isInteger],
  number: ['a number', Number.isFinite],
  array: ['a JSON array', Array.isArray],
  object: ['a JSON object', (value) => asObject(value) === value],
};

function valueOf(name: string, text: string, property: JsonObject): Json {
  const refuse = (expected: string): Failure =>
    new Failure(`The variable ${name} is ${quote(text)}, but must be ${expected}.`);
  const choices = choicesOf(property);
  if (choices && !choices.includes(text)) throw refuse(listOf(choices, 'or'));
  const type = asString(property.type);
  const [expected, isValid] = (Object.hasOwn(typeChecks, type) && typeChecks[type]) || [];
  if (!expected || !isValid) return text;
  const { value = null } = parseJson(text);
  if (!isValid(value)) throw refuse(expected);
  return value;
}

/** The given values in their declared types, over the defaults; and the required variables that have neither. */
export function valuesFor(
  schema: JsonObject,
  given: Record<string, string>,
): { values: JsonObject; required: string[] } {
  const properties = new Map(
    Object.entries(asObject(schema.properties)).map(([name, value]) => [name, asObject(value)]),
  );
  const values: JsonObject = Object.fromEntries([
    ...[...properties].flatMap(([name, property]) =>
      property.default === undefined ? [] : [[name, property.default] as const],
    ),
    ...Object.entries(given).map(
      ([name, text]) => [name, valueOf(name, text, properties.get(name) ?? {})] as const,
    ),
  ]);
  const required = asArray(schema.required).map(asString);
  return {
    values,
    required: required.filter((name) => name !== 'instanceId' && !Object.hasOwn(values, name)),
  };
}
