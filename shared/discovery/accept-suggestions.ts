import { asObject, type Json, type JsonObject } from '../json/value';
import type { Suggestion } from './suggestions';

type Limit = Pick<Suggestion, 'path' | 'keywords'>;

/** A list of values must not refuse the nulls and booleans that the type allows. */
const otherValues: Record<string, Json[]> = { null: [null], boolean: [true, false] };

function limited(schema: JsonObject, { path: [key, ...path], keywords }: Limit): JsonObject {
  if (key !== undefined) {
    const properties = asObject(schema.properties);
    const inner = Object.hasOwn(properties, key) ? asObject(properties[key]) : {};
    return { ...schema, properties: { ...properties, [key]: limited(inner, { path, keywords }) } };
  }
  if (!('enum' in keywords)) return { ...schema, ...keywords };
  const others = [schema.type]
    .flat()
    .flatMap((type) => (typeof type === 'string' && otherValues[type]) || []);
  return { ...schema, enum: [...keywords.enum, ...others] };
}

/** A group's schema, with the suggestions that the user accepted. */
export const acceptSuggestions = (schema: JsonObject, accepted: readonly Limit[]): JsonObject =>
  accepted.reduce(limited, schema);
