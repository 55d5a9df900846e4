import type { Violation } from '../../../../shared/engine/ports';
import { fieldName } from '../../../../shared/json/field-name';
import { fromPointer, toPointer } from '../../../../shared/json/pointer';
import { asArray, asObject, type Json, type JsonObject } from '../../../../shared/json/value';
import type { NumberScale } from '../../../../shared/schema/json-schema/number-scale';
import { countOf, listOf, shorten } from '../../../../shared/text/wording';
import { exactText } from './keywords';

/** Turns the errors of either validator into messages. */

export interface KeywordError {
  /** `false` where the schema allows nothing. */
  keyword: string;
  pointer: string;
  value: Json | undefined;
  /** The keyword's value, and the schema that holds it. */
  rule: Json | undefined;
  schema: JsonObject;
  /** The property that is missing or not allowed. */
  property?: string;
  /** For alternatives: why each failed. */
  causes?: KeywordError[];
}

export const maxViolations = 20;

function show(value: Json | undefined, scale?: NumberScale): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  if (typeof value === 'number') return shorten(exactText(value, scale), 60);
  return typeof value === 'string' ? JSON.stringify(shorten(value, 40)) : String(value);
}

const showRule = (rule: Json | undefined, scale?: NumberScale): string => shorten(exactText(rule, scale), 60);
const aType = (type: Json): string =>
  type === 'null' ? 'null' : `${/^[aeiou]/.test(show(type).slice(1)) ? 'an' : 'a'} ${type as string}`;

/** For keywords about one value: the "above the maximum of 90" of "latitude is 120, above the maximum of 90". */
function valueReason({ keyword, rule, schema }: KeywordError, scale?: NumberScale): string | undefined {
  const limit = showRule(rule, scale);
  switch (keyword) {
    case 'type':
      return `not ${listOf([rule ?? ''].flat().map(aType), 'or')}`;
    case 'const':
      return `not ${limit}`;
    case 'enum': {
      const choices = asArray(rule);
      const more = choices.length > 8 ? [`${choices.length - 8} more`] : [];
      return choices.length === 0
        ? 'not allowed'
        : `not ${listOf([...choices.slice(0, 8).map((choice) => showRule(choice, scale)), ...more], 'or')}`;
    }
    case 'maximum':
      return schema.exclusiveMaximum === true ? `not below ${limit}` : `above the maximum of ${limit}`;
    case 'minimum':
      return schema.exclusiveMinimum === true ? `not above ${limit}` : `below the minimum of ${limit}`;
    case 'exclusiveMaximum':
      return `not below ${limit}`;
    case 'exclusiveMinimum':
      return `not above ${limit}`;
    case 'multipleOf':
      return `not a multiple of ${limit}`;
    case 'maxLength':
      return `longer than the maximum of ${countOf(Number(rule), 'character')}`;
    case 'minLength':
      return `shorter than the minimum of ${countOf(Number(rule), 'character')}`;
    case 'pattern':
      return `not matching the pattern ${shorten(rule as string)}`;
    case 'format':
      return `not a valid ${rule as string}`;
    case 'not':
      return 'ruled out by "not"';
    default:
      return undefined;
  }
}

const fixedReasons = new Map(
  Object.entries({
    'is missing': ['required'],
    'is missing, though another property needs it': ['dependencies', 'dependentRequired'],
    'is not allowed': ['false', 'additionalProperties', 'unevaluatedProperties'],
    'is not an allowed name': ['propertyNames'],
    'has more items than allowed': ['items', 'additionalItems', 'unevaluatedItems'],
    'has the same item twice': ['uniqueItems'],
    'does not have the right number of items that fit "contains"': ['contains'],
  }).flatMap(([reason, keywords]) => keywords.map((keyword) => [keyword, reason] as const)),
);

/** For the other keywords: all that follows the name, first without the value at hand and then with it. */
function structureReason(
  error: KeywordError,
  subject: string,
  scale?: NumberScale,
): [reason: string, message?: string] {
  const { keyword, rule, value, causes = [] } = error;
  const bound = /^(max|min)(Items|Properties)$/.exec(keyword);
  if (bound) {
    const [one, many] = bound[2] === 'Items' ? ['item', 'items'] : ['property', 'properties'];
    const side = `${bound[1] === 'max' ? 'more' : 'fewer'} than the ${bound[1]}imum of ${showRule(rule, scale)}`;
    const { length } = Array.isArray(value) ? value : Object.keys(value ?? {});
    return [`has ${side} ${many}`, `has ${countOf(length, one, many)}, ${side}`];
  }
  if (keyword !== 'anyOf' && keyword !== 'oneOf')
    return [fixedReasons.get(keyword) ?? `does not satisfy "${keyword}"`];
  if (causes.length === 0) return ['fits more than one of the alternatives'];
  const none = `fits none of the ${asArray(rule).length} alternatives`;
  const why = new Set(causes.slice(0, 4).map((cause) => describe(cause, subject, scale).message));
  return [none, `${none} (${[...why].join(', or ')})`];
}

/** A replay meets the same few fields again and again. */
const knownNames = new Map<string, [name: string, withoutIndexes: string]>();

function namesOf(pointer: string): [string, string] {
  let names = knownNames.get(pointer);
  if (names) return names;
  const path = fromPointer(pointer);
  names = [fieldName(path), fieldName(path, { indexes: false })];
  if (knownNames.size >= 1000) knownNames.clear();
  if (pointer.length < 200) knownNames.set(pointer, names);
  return names;
}

function describe(error: KeywordError, subject: string, scale?: NumberScale): Violation {
  const pointer = error.property === undefined ? error.pointer : error.pointer + toPointer([error.property]);
  const [name, anyName] = pointer === '' ? [subject, subject] : namesOf(pointer);
  const phrase = valueReason(error, scale);
  if (phrase)
    return {
      pointer,
      message: `${name} is ${show(error.value, scale)}, ${phrase}`,
      reason: `${anyName} is ${phrase}`,
    };
  const [reason, message = reason] = structureReason(error, subject, scale);
  return { pointer, message: `${name} ${message}`, reason: `${anyName} ${reason}` };
}

/** `subject` is what to call the whole value. */
export function toViolations(
  errors: readonly KeywordError[],
  subject: string,
  scale?: NumberScale,
): Violation[] {
  const violations: Violation[] = [];
  for (const error of errors.slice(0, maxViolations)) {
    const violation = describe(error, subject, scale);
    if (!violations.some(({ message }) => message === violation.message)) violations.push(violation);
  }
  return violations;
}

/** The properties whose absence made `required`, or one of its kin, fail. */
export function missingProperties(
  keyword: string,
  rule: Json | undefined,
  value: Json | undefined,
): string[] {
  const object = asObject(value);
  const present = Object.entries(asObject(rule)).filter(([name]) => Object.hasOwn(object, name));
  const wanted = keyword === 'required' ? asArray(rule) : present.flatMap(([, names]) => asArray(names));
  return wanted.filter((name): name is string => typeof name === 'string' && !Object.hasOwn(object, name));
}
