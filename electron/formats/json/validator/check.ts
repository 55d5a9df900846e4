import type { ValidateFunction } from 'ajv';
import metaSchemas from 'virtual:meta-schemas';
import { messageOf } from '../../../../shared/failure';
import { fromPointer, toPointer, valueAt } from '../../../../shared/json/pointer';
import { isObject, type Json, type JsonObject } from '../../../../shared/json/value';
import {
  declaredUri,
  defaultDraft,
  draftOf,
  draftUris,
  isLegacy,
  isStandardUri,
  isUnversioned,
  type SchemaDraftName,
} from '../../../../shared/schema/json-schema/drafts';
import { hasReferences } from '../../../../shared/schema/json-schema/references';
import { forEachSubschema } from '../../../../shared/schema/json-schema/subschemas';
import { nearest } from '../../../../shared/text/nearest';
import { quote, sentence } from '../../../../shared/text/wording';
import { guarded } from '../../../workers/watchdog';
import type { Finding } from '../../source-fault';
import { compileJsonSchema, endlessReferences } from './compile';
import { toKeywordErrors } from './fast';
import { patternFindings } from './patterns';
import { withoutSlips } from './tolerated';
import { toViolations, type KeywordError } from './violations';

/** What is wrong with a JSON Schema itself, each at its field. */

const metaValidators = new Map<SchemaDraftName, ValidateFunction | undefined>();

/** Of a meta-schema's alternatives, the one that got furthest is the intended one. */
function likeliest(error: KeywordError): KeywordError {
  const causes = (error.causes ?? []).map(likeliest);
  return causes.toSorted((a, b) => b.pointer.length - a.pointer.length)[0] ?? error;
}

async function againstMetaSchema(schema: Json, draft: SchemaDraftName): Promise<Finding[]> {
  if (!metaValidators.has(draft)) metaValidators.set(draft, (await metaSchemas[draft]?.())?.validate);
  const validate = metaValidators.get(draft);
  if (!validate || validate(schema)) return [];
  const byPointer = new Map(
    toKeywordErrors(validate.errors ?? [])
      .map(likeliest)
      .toReversed()
      .map((error) => [error.pointer, error]),
  );
  return [...byPointer.values()].toReversed().flatMap((error) => {
    const choices =
      Array.isArray(error.rule) && error.keyword === 'enum'
        ? error.rule.filter((choice) => typeof choice === 'string')
        : [];
    const suggestion = typeof error.value === 'string' ? nearest(error.value, choices) : undefined;
    return toViolations([error], 'the schema').map(({ pointer, message }) => ({
      code: 'invalid-schema',
      path: pointer,
      message: `${message}.`,
      ...(suggestion && { fix: { label: `Use "${suggestion}"`, value: suggestion } }),
    }));
  });
}

/** A broker may not recognise what Sluice can guess. */
function draftFindings(schema: Json): Finding[] {
  const [uri, draft] = [declaredUri(schema), draftOf(schema)];
  if (uri === undefined || !draft || isStandardUri(uri)) return [];
  const fault = isUnversioned(uri) ? 'names no draft' : 'is not spelled as the specification has it';
  const value = draftUris[draft] + (isLegacy(draft) ? '#' : '');
  const message = `This $schema ${fault}. Sluice reads it as draft ${draft}, and a broker may not.`;
  const fix = { label: `Use draft ${draft}`, value };
  return [{ severity: 'warning', code: 'nonstandard-schema', path: '/$schema', message, fix }];
}

const keywords = (
  'type enum const required properties patternProperties additionalProperties propertyNames items prefixItems contains ' +
  'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format minItems maxItems ' +
  'uniqueItems minProperties maxProperties allOf anyOf oneOf description'
).split(' ');
const rarerKeywords = 'title then else not minContains maxContains additionalItems'.split(' ');

/** A validator ignores what it does not know, so a typo such as `requird` silently checks nothing. */
function typoFindings(subschema: JsonObject, at: string): Finding[] {
  return Object.keys(subschema).flatMap((key) => {
    const suggestion =
      key.length < 5 || keywords.includes(key) || rarerKeywords.includes(key)
        ? undefined
        : nearest(key, keywords);
    if (!suggestion || /^(x-|\$)/.test(key)) return [];
    const message = `${quote(key)} is not a keyword, so it checks nothing. Did you mean "${suggestion}"?`;
    return { severity: 'warning', code: 'unknown-keyword', path: at + toPointer([key]), message };
  });
}

/** The $ref that a failure to compile is about, if that can be told. */
function brokenReference(schema: Json, failure: string): Partial<Finding> {
  let found: Partial<Finding> = {};
  forEachSubschema(schema, ({ $ref }, path) => {
    if (typeof $ref !== 'string' || found.path) return;
    const at = toPointer([...path, '$ref']);
    const pointer = $ref.slice(1).replace(/(%[0-7][0-9A-F])+/gi, decodeURIComponent);
    const message = `The $ref ${quote($ref)} points at nothing in this schema.`;
    if ($ref.startsWith('#/') && valueAt(schema, fromPointer(pointer)) === undefined)
      found = { code: 'unknown-ref', path: at, message };
    else if ($ref.length > 1 && failure.includes($ref.replace(/^\.\//, '')))
      found = { code: 'unknown-ref', path: at };
  });
  return found;
}

export async function checkJsonSchema(written: Json): Promise<Finding[]> {
  const draft = declaredUri(written) === undefined ? defaultDraft : draftOf(written);
  const { schema, warnings } = withoutSlips(written, draft ?? defaultDraft);
  const faults = draft && isObject(schema) ? await againstMetaSchema(schema, draft) : [];
  const findings = [...faults, ...draftFindings(schema), ...warnings];
  forEachSubschema(schema, (subschema, path) => {
    findings.push(...patternFindings(subschema, toPointer(path)));
    // What stands inside a vendor's own keyword is that vendor's business.
    if (!path.some((key) => String(key).startsWith('x-')))
      findings.push(...typoFindings(subschema, toPointer(path)));
  });
  if (findings.some(({ severity }) => severity !== 'warning')) return findings;
  // Without references, a schema that passes its meta-schema compiles. That spares most the cost.
  if (draft && isObject(schema) && !hasReferences(schema)) return findings;

  try {
    const validate = await compileJsonSchema(schema);
    const isEndless = guarded(() =>
      [null, {}, []].some((probe) => validate(probe)[0]?.message === endlessReferences),
    );
    return isEndless ? [{ code: 'invalid-schema', message: sentence(endlessReferences) }] : findings;
  } catch (error) {
    const message = messageOf(error);
    const place = draft ? brokenReference(schema, message) : { path: '/$schema' };
    return [{ code: 'invalid-schema', message, ...place }];
  }
}
