import { asArray, asObject, isObject, type Json, type JsonObject } from '../json/value';
import { isLegacy, type SchemaDraftName } from '../schema/json-schema/drafts';
import { showLongNumbers } from '../schema/json-schema/long-numbers';
import { shorten } from '../text/wording';

/** One subschema's keywords, on their way into or out of an AsyncAPI document, whose schemas extend draft 7. */

/** Draft 4 and OpenAPI 3.0 say with a boolean that the bound beside it is exclusive. */
function withNumericBounds(schema: JsonObject): JsonObject {
  const result = { ...schema };
  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (typeof schema[exclusive] !== 'boolean') continue;
    result[exclusive] = schema[exclusive] ? schema[bound] : undefined;
    if (schema[exclusive]) result[bound] = undefined;
  }
  return result;
}

const isText = (value: Json): boolean => typeof value === 'string';
/** A long number travels as a marked string. */
const isNumber = (value: Json): boolean => /^-?\d/.test(showLongNumbers(JSON.stringify(value)));
const isType = (value: Json): boolean =>
  /^"(object|array|string|number|integer|boolean|null)"$/.test(JSON.stringify(value));
const isList = (value: Json): boolean => Array.isArray(value) && value.length > 0;

const wellFormed: [keywords: RegExp, test: (value: Json) => boolean][] = [
  [/^type$/, (value) => [value].flat().every(isType) && [value].flat().length > 0],
  [/^required$/, (value) => Array.isArray(value) && value.every(isText)],
  [/^(enum|(all|any|one)Of)$/, isList],
  [/^(m(in|ax)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|multipleOf)$/, isNumber],
  [/^(pattern|format|title|description|\$comment)$/, isText],
  [/^(uniqueItems|readOnly|writeOnly)$/, (value) => typeof value === 'boolean'],
  [/^(properties|patternProperties)$/, isObject],
  [/^examples$/, Array.isArray],
];

const distinct = (values: Json[]): Json[] => [
  ...new Map(values.map((value) => [JSON.stringify(value), value])).values(),
];

/** What is not JSON Schema would make a broker refuse the whole schema, so it is left out, and `widen` hears of it. */
export function toJsonSchema(
  given: JsonObject,
  isOpenApi: boolean,
  widen: (clause: string) => void,
): JsonObject {
  const { nullable, discriminator, ...schema } = withNumericBounds(given);
  // In YAML, a bare null is not the word.
  if (schema.type === null || Array.isArray(schema.type))
    schema.type = schema.type === null ? 'null' : distinct(schema.type.map((name) => name ?? 'null'));
  if (nullable === true && isOpenApi && schema.type)
    schema.type = distinct([...[schema.type].flat(), 'null']);
  else if (nullable === true && !isOpenApi)
    widen('"nullable" has no effect in an AsyncAPI schema, so null stays invalid');
  const members = Object.entries(schema).flatMap(([keyword, value]): [string, Json][] => {
    if (value === undefined) return [];
    if (wellFormed.every(([keywords, test]) => !keywords.test(keyword) || test(value)))
      return [[keyword, /^(required|enum)$/.test(keyword) ? distinct(asArray(value)) : value]];
    if (!/^(title|description|examples)$/.test(keyword))
      widen(`"${keyword}": ${shorten(JSON.stringify(value), 40)} is not JSON Schema, and is left out`);
    return [];
  });
  return Object.fromEntries(members);
}

const onlyInLater = /^(unevaluated(Items|Properties)|m(in|ax)Contains|\$(dynamic|recursive)(Ref|Anchor))$/;

/** Keywords that draft 7 would obey, though they meant nothing in the schema's own draft. */
const meaninglessIn: Record<SchemaDraftName, RegExp> = {
  '4': /^(const|contains|propertyNames|if|then|else)$/,
  '6': /^(if|then|else)$/,
  '7': /^$/,
  '2019-09': /^$/,
  '2020-12': /^additionalItems$/,
};

/** `lose` hears of a keyword that draft 7 has no way to say. */
export function toDraft7(
  given: JsonObject,
  draft: SchemaDraftName,
  lose: (keyword: string) => void,
): JsonObject {
  const members = Object.entries(withNumericBounds(given)).filter(([keyword, value]) => {
    if (onlyInLater.test(keyword) && !isLegacy(draft)) lose(keyword);
    return value !== undefined && !onlyInLater.test(keyword) && !meaninglessIn[draft].test(keyword);
  });
  const { $ref, prefixItems, dependentRequired, dependentSchemas, discriminator, ...schema } =
    Object.fromEntries(members);
  if (isLegacy(draft)) return schema;
  if (given.minContains === 0) delete schema.contains;
  if (prefixItems && draft === '2020-12') {
    if (schema.items !== undefined) schema.additionalItems = schema.items;
    schema.items = prefixItems;
  }
  const more = [
    ...($ref === undefined ? [] : [{ $ref }]),
    ...[dependentRequired, dependentSchemas].flatMap((each) =>
      each ? { dependencies: asObject(each) } : [],
    ),
  ];
  if (more.length === 1 && Object.keys(schema).length === 0) return more[0] ?? {};
  return more.length > 0 ? { ...schema, allOf: [...asArray(schema.allOf), ...more] } : schema;
}
