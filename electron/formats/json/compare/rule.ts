import { valueAt, type JsonPath } from '../../../../shared/json/pointer';
import {
  asArray,
  asObject,
  asString,
  isObject,
  type Json,
  type JsonObject,
} from '../../../../shared/json/value';
import { defaultDraft, draftOf, isLegacy } from '../../../../shared/schema/json-schema/drafts';
import { isSince } from '../../../../shared/schema/json-schema/keywords';
import {
  absolute,
  addressOf,
  pathOfFragment,
  splitReference,
} from '../../../../shared/schema/json-schema/references';
import { forEachSubschema } from '../../../../shared/schema/json-schema/subschemas';

/** A JSON Schema as a graph that reads the same in every draft: references are followed, annotations gone. */

/** `fraction` is a number that is not whole, so that each value has exactly one kind. */
export const kinds = ['object', 'string', 'integer', 'fraction', 'boolean', 'array', 'null'] as const;
export type Kind = (typeof kinds)[number];

export interface Bound {
  limit: number;
  exclusive: boolean;
}

export interface Constraints {
  kinds: readonly Kind[];
  /** Each list holds the only values allowed. */
  choices: Json[][];
  lower: Bound[];
  upper: Bound[];
  multipleOf?: number;
  /** Of a string, an array and an object. */
  sizes: Record<'string' | 'array' | 'object', [min: number, max: number]>;
  pattern?: string;
  format?: string;
  tuple: Rule[];
  rest?: Rule;
  unique: boolean;
  contains?: { rule: Rule; min: number; max: number };
  properties: Map<string, Rule>;
  patternProperties: Map<string, Rule>;
  additional?: Rule;
  required: string[];
  names?: Rule;
  /** What an object with this property must also have, or satisfy. */
  needs: Map<string, string[]>;
  dependents: Map<string, Rule>;
  all: Rule[];
  any?: Rule[];
  one?: Rule[];
  not?: Rule;
  condition?: { if: Rule; then?: Rule; else?: Rule };
  /** Keywords that the prover can only recognise as unchanged. A reference it cannot follow is null. */
  opaque: Map<string, Rule | null>;
}

export interface Rule {
  id: number;
  /** Where it stands, for the real validator. */
  origin: { document: Json; path: JsonPath; schema: Json };
  constraints: Constraints;
}

const kindsOfType = (type: Json): Kind[] =>
  type === 'number' ? ['integer', 'fraction'] : kinds.filter((kind) => kind === type);
const numberOr = <T>(value: Json | undefined, fallback: T): number | T =>
  typeof value === 'number' ? value : fallback;

function boundsOf(inclusive: Json | undefined, exclusive: Json | undefined): Bound[] {
  return [
    ...(typeof inclusive === 'number' ? [{ limit: inclusive, exclusive: exclusive === true }] : []),
    ...(typeof exclusive === 'number' ? [{ limit: exclusive, exclusive: true }] : []),
  ];
}

const inPlace = ['$ref', 'allOf', 'anyOf', 'oneOf', 'if', 'dependentSchemas', 'dependencies', 'contains'];
let lastId = 0;

export function readRules(document: Json): Rule {
  const draft = draftOf(document) ?? defaultDraft;
  const base = absolute(addressOf(asObject(document)), '');
  let isCompound = false;
  forEachSubschema(document, (schema, path) => (isCompound ||= path.length > 0 && addressOf(schema) !== ''));
  const rules = new Map<string, Rule>();

  function follow(reference: string): Rule | null {
    const { address, fragment } = splitReference(reference);
    const isOwn = !isCompound && (address === '' || absolute(address, base) === base);
    const path = isOwn ? pathOfFragment(document, fragment) : undefined;
    return path && valueAt(document, path) !== undefined ? ruleAt(path) : null;
  }

  function constraintsAt(path: JsonPath, whole: Json): Constraints {
    const typed = asObject(whole);
    // Before 2019-09, whatever stands beside a $ref is ignored.
    const schema: JsonObject = isLegacy(draft) && '$ref' in typed ? { $ref: typed.$ref } : typed;
    const since = (first: string, keyword: string): boolean => keyword in schema && isSince(draft, first);
    const one = (keyword: string, first = '4'): Rule | undefined =>
      since(first, keyword) ? ruleAt([...path, keyword]) : undefined;
    const list = (keyword: string): Rule[] | undefined =>
      Array.isArray(schema[keyword])
        ? schema[keyword].map((_, index) => ruleAt([...path, keyword, index]))
        : undefined;
    const entries = (keyword: string, first = '4'): [string, Json | undefined][] =>
      since(first, keyword) ? Object.entries(asObject(schema[keyword])) : [];
    const named = (keyword: string, first?: string): [string, Rule][] =>
      entries(keyword, first).flatMap(([name, value]) =>
        Array.isArray(value) ? [] : [[name, ruleAt([...path, keyword, name])]],
      );
    const size = (of: string): [number, number] => [
      numberOr(schema[`min${of}`], 0),
      numberOr(schema[`max${of}`], Infinity),
    ];

    const legacy = isLegacy(draft);
    const tuple = list(draft === '2020-12' ? 'prefixItems' : 'items');
    const [contains, condition] = [one('contains', '6'), one('if', '7')];
    const target = typeof schema.$ref === 'string' ? follow(schema.$ref) : undefined;
    const isPlain = !inPlace.some((keyword) => keyword in schema);
    const [otherItems, otherProperties] = [
      one('unevaluatedItems', '2019-09'),
      one('unevaluatedProperties', '2019-09'),
    ];
    const opaque = new Map<string, Rule | null>();
    if (target === null) opaque.set('$ref', null);
    for (const keyword of ['$dynamicRef', '$recursiveRef']) if (keyword in schema) opaque.set(keyword, null);
    // Validators differ on whether this older keyword still counts.
    if (!legacy && 'dependencies' in schema) opaque.set('dependencies', null);
    if (otherItems && !isPlain) opaque.set('unevaluatedItems', otherItems);
    if (otherProperties && !isPlain) opaque.set('unevaluatedProperties', otherProperties);

    return {
      kinds:
        whole === false ? [] : 'type' in schema ? [schema.type ?? ''].flat().flatMap(kindsOfType) : kinds,
      choices: [
        ...('enum' in schema ? [asArray(schema.enum)] : []),
        ...(since('6', 'const') ? [[schema.const ?? null]] : []),
      ],
      lower: boundsOf(schema.minimum, schema.exclusiveMinimum),
      upper: boundsOf(schema.maximum, schema.exclusiveMaximum),
      multipleOf: numberOr(schema.multipleOf, undefined),
      sizes: { string: size('Length'), array: size('Items'), object: size('Properties') },
      pattern: asString(schema.pattern) || undefined,
      format: asString(schema.format) || undefined,
      tuple: tuple ?? [],
      rest:
        one(tuple && draft !== '2020-12' ? 'additionalItems' : 'items') ?? (isPlain ? otherItems : undefined),
      unique: schema.uniqueItems === true,
      contains: contains && {
        rule: contains,
        min: legacy ? 1 : numberOr(schema.minContains, 1),
        max: legacy ? Infinity : numberOr(schema.maxContains, Infinity),
      },
      properties: new Map(named('properties')),
      patternProperties: new Map(named('patternProperties')),
      additional: one('additionalProperties') ?? (isPlain ? otherProperties : undefined),
      required: asArray(schema.required).map(asString),
      names: one('propertyNames', '6'),
      needs: new Map(
        entries(legacy ? 'dependencies' : 'dependentRequired').flatMap(([name, value]) =>
          Array.isArray(value) ? [[name, value.map(asString)]] : [],
        ),
      ),
      dependents: new Map(named(legacy ? 'dependencies' : 'dependentSchemas')),
      all: [...(target ? [target] : []), ...(list('allOf') ?? [])],
      any: list('anyOf'),
      one: list('oneOf'),
      not: one('not'),
      condition: condition && { if: condition, then: one('then'), else: one('else') },
      opaque,
    };
  }

  function ruleAt(path: JsonPath): Rule {
    const key = JSON.stringify(path.map(String));
    const found = valueAt(document, path);
    const schema = isObject(found) || found === false ? found : true;
    let constraints: Constraints | undefined;
    const rule = rules.get(key) ?? {
      id: ++lastId,
      origin: { document, path, schema },
      // Read on first use, which lets references form circles.
      get constraints() {
        return (constraints ??= constraintsAt(path, schema));
      },
    };
    rules.set(key, rule);
    return rule;
  }

  return ruleAt([]);
}

const isRule = (value: object): value is Rule => 'constraints' in value;

/** Whether two rules demand the same, keyword for keyword. */
export function sameRule(first: Rule, second: Rule): boolean {
  const seen = new Set<string>();
  function same(a: unknown, b: unknown): boolean {
    if (typeof a !== 'object' || typeof b !== 'object') return a === b;
    if (a === null || b === null) return false;
    if (isRule(a) && isRule(b)) {
      const pair = `${a.id} ${b.id}`;
      if (a === b || seen.has(pair)) return true;
      seen.add(pair);
      const [{ choices: ours, ...rest }, { choices: theirs, ...other }] = [a.constraints, b.constraints];
      return JSON.stringify(ours) === JSON.stringify(theirs) && same(rest, other);
    }
    const [x, y] = [a, b].map(
      (each) => new Map<string, unknown>(each instanceof Map ? each : Object.entries(each)),
    );
    return (
      x?.size === y?.size && [...(x ?? [])].every(([key, value]) => y?.has(key) && same(value, y.get(key)))
    );
  }
  return same(first, second);
}
