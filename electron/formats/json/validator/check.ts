import type { ValidateFunction } from 'ajv';
import metaSchemas from 'virtual:meta-schemas';
import { messageOf } from '../../../../shared/failure';
import { fromPointer, toPointer, valueAt } from '../../../../shared/json/pointer';
import { asObject, isObject, type Json, type JsonObject } from '../../../../shared/json/value';
import {
  declaredUri,
  defaultDraft,
  draftOfUri,
  type SchemaDraftName,
} from '../../../../shared/schema/json-schema/drafts';
import { forEachSubschema } from '../../../../shared/schema/json-schema/subschemas';
import { nearest } from '../../../../shared/text/nearest';
import { quote, sentence } from '../../../../shared/text/wording';
import { guarded } from '../../../workers/watchdog';
import type { Finding } from '../../source-fault';
import { compileJsonSchema, endlessReferences } from './compile';
import { toKeywordErrors } from './fast';
import { toRegExp } from './keywords';
import { toViolations, type KeywordError } from './words';

/** What is wrong with a JSON Schema itself, each at its field. */

const metaValidators = new Map<SchemaDraftName, ValidateFunction | undefined>();

/** Of a meta-schema's alternatives, the one that got furthest is the one that the author meant. */
function likeliest(miss: KeywordError): KeywordError {
  const causes = (miss.causes ?? []).map(likeliest);
  return causes.toSorted((a, b) => b.pointer.length - a.pointer.length)[0] ?? miss;
}

async function againstMetaSchema(schema: Json, draft: SchemaDraftName): Promise<Finding[]> {
  if (!metaValidators.has(draft)) metaValidators.set(draft, (await metaSchemas[draft]?.())?.validate);
  const validate = metaValidators.get(draft);
  if (!validate || validate(schema)) return [];
  const byPointer = new Map(
    toKeywordErrors(validate.errors ?? [])
      .map(likeliest)
      .toReversed()
      .map((miss) => [miss.pointer, miss]),
  );
  return [...byPointer.values()].toReversed().flatMap((miss) => {
    const choices =
      Array.isArray(miss.rule) && miss.keyword === 'enum'
        ? miss.rule.filter((choice) => typeof choice === 'string')
        : [];
    const meant = typeof miss.value === 'string' ? nearest(miss.value, choices) : undefined;
    return toViolations([miss], 'the schema').map(({ pointer, message }) => ({
      code: 'invalid-schema',
      path: pointer,
      message: `${message}.`,
      ...(meant && { fix: { label: `Use "${meant}"`, value: meant } }),
    }));
  });
}

function patternFindings(subschema: JsonObject, at: string): Finding[] {
  const named = Object.keys(asObject(subschema.patternProperties)).map((pattern) => [
    pattern,
    toPointer(['patternProperties', pattern]),
  ]);
  return [[subschema.pattern, '/pattern'] as const, ...named].flatMap(([pattern, path]) => {
    try {
      if (typeof pattern === 'string') toRegExp(pattern);
      return [];
    } catch (error) {
      return {
        code: 'invalid-schema',
        path: at + path,
        message: `The pattern is not valid: ${messageOf(error).replace(/^.*: /s, '').toLowerCase()}.`,
      };
    }
  });
}

const keywords = (
  'type enum const required properties patternProperties additionalProperties propertyNames items prefixItems contains ' +
  'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format minItems maxItems ' +
  'uniqueItems minProperties maxProperties allOf anyOf oneOf description'
).split(' ');
const rarerKeywords = new Set([
  'title',
  'then',
  'else',
  'not',
  'minContains',
  'maxContains',
  'additionalItems',
]);

/** A validator ignores what it does not know, so a slip such as `requird` silently checks nothing. */
function slipFindings(subschema: JsonObject, at: string): Finding[] {
  return Object.keys(subschema).flatMap((key) => {
    const meant =
      key.length < 5 || keywords.includes(key) || rarerKeywords.has(key) ? undefined : nearest(key, keywords);
    if (!meant || /^(x-|\$)/.test(key)) return [];
    const message = `${quote(key)} is not a keyword, so it checks nothing. Did you mean "${meant}"?`;
    return { severity: 'warning', code: 'unknown-keyword', path: at + toPointer([key]), message };
  });
}

/** The $ref that a failure to compile is about, if that can be told. */
function brokenReference(schema: Json, failure: string): Partial<Finding> {
  let found: Partial<Finding> = {};
  forEachSubschema(schema, ({ $ref }, path) => {
    if (typeof $ref !== 'string' || found.path) return;
    const at = toPointer([...path, '$ref']);
    if (
      $ref.startsWith('#/') &&
      valueAt(schema, fromPointer($ref.slice(1).replace(/(%[0-7][0-9A-F])+/gi, decodeURIComponent))) ===
        undefined
    ) {
      found = {
        code: 'unknown-ref',
        path: at,
        message: `The $ref ${quote($ref)} points at nothing in this schema.`,
      };
    } else if ($ref.length > 1 && failure.includes($ref.replace(/^\.\//, '')))
      found = { code: 'unknown-ref', path: at };
  });
  return found;
}

export async function checkJsonSchema(schema: Json): Promise<Finding[]> {
  const declared = declaredUri(schema);
  const draft = declared === undefined ? defaultDraft : draftOfUri(declared);
  const findings = draft && isObject(schema) ? await againstMetaSchema(schema, draft) : [];
  forEachSubschema(schema, (subschema, path) => {
    findings.push(...patternFindings(subschema, toPointer(path)));
    // What stands inside a vendor's own keyword is that vendor's business.
    if (!path.some((key) => String(key).startsWith('x-')))
      findings.push(...slipFindings(subschema, toPointer(path)));
  });
  if (findings.some(({ severity }) => severity !== 'warning')) return findings;
  // Without references, a schema that fits its meta-schema compiles. That spares most the cost.
  if (draft && isObject(schema) && !/"\$(ref|dynamicRef|recursiveRef)"/.test(JSON.stringify(schema)))
    return findings;

  try {
    const validate = await compileJsonSchema(schema);
    const isEndless = guarded(() =>
      [null, {}, []].some((probe) => validate(probe)[0]?.message === endlessReferences),
    );
    return isEndless ? [{ code: 'invalid-schema', message: sentence(endlessReferences) }] : findings;
  } catch (error) {
    const message = messageOf(error);
    return [
      {
        code: 'invalid-schema',
        message,
        ...(draft ? brokenReference(schema, message) : { path: '/$schema' }),
      },
    ];
  }
}
