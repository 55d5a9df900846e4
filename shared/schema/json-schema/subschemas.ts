import type { JsonPath } from '../../json/pointer';
import { isObject, type Json, type JsonObject } from '../../json/value';

const holdNamedSchemas = new Set([
  'properties',
  'patternProperties',
  '$defs',
  'definitions',
  'dependentSchemas',
  'dependencies',
]);
const holdValues = new Set(['const', 'enum', 'default', 'examples']);

/** Visits every object in a schema that is, or that a $ref could make, a schema itself. */
export function forEachSubschema(
  schema: Json | undefined,
  visit: (schema: JsonObject, path: JsonPath) => void,
  path: JsonPath = [],
): void {
  if (Array.isArray(schema)) schema.forEach((item, index) => forEachSubschema(item, visit, [...path, index]));
  if (!isObject(schema)) return;
  visit(schema, path);
  for (const [keyword, value] of Object.entries(schema)) {
    if (typeof value !== 'object' || holdValues.has(keyword)) continue;
    if (!holdNamedSchemas.has(keyword) || !isObject(value))
      forEachSubschema(value, visit, [...path, keyword]);
    else
      for (const [name, inner] of Object.entries(value))
        forEachSubschema(inner, visit, [...path, keyword, name]);
  }
}

const holdSchemas =
  /^((all|any|one)Of|not|if|then|else|items|prefixItems|contains|propertyNames|(additional|unevaluated)(Items|Properties)|\d+)$/;

/** Whether a path leads only through keywords that hold schemas, so that what is there is surely one. */
export function isKeywordPath(path: JsonPath): boolean {
  for (let at = 0; at < path.length; at++) {
    const key = String(path[at]);
    if (holdNamedSchemas.has(key)) at++;
    else if (!holdSchemas.test(key)) return false;
  }
  return true;
}
