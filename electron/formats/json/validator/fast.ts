import type { AnySchema, ErrorObject, Options, ValidateFunction } from 'ajv';
import type AjvCore from 'ajv/dist/core.js';
import { isWithin } from '../../../../shared/json/pointer';
import { asObject, type Json } from '../../../../shared/json/value';
import { draftOfUri, isLegacy, type SchemaDraftName } from '../../../../shared/schema/json-schema/drafts';
import type { NumberScale } from '../../../../shared/schema/json-schema/number-scale';
import { forEachSubschema } from '../../../../shared/schema/json-schema/subschemas';
import { capErrors } from './error-cap';
import { hasUniqueItems, isMultipleOf, type FormatValidator } from './keywords';
import { toMatcher } from './patterns';
import { shortenErrors } from './short-errors';
import type { KeywordError } from './violations';

/** The fast path, on ajv. */

/** Undefined if the value is valid. */
export type Validate = (value: Json) => KeywordError[] | undefined;

export interface Setting {
  draft: SchemaDraftName;
  resources: ReadonlyMap<string, Json>;
  validateFormat: FormatValidator;
  scale?: NumberScale;
}

// Where ajv departs from the specification. `nullable` lets null in, and `$async` makes it return a promise.
const unsupported = /^(unevaluated(Properties|Items)|\$(dynamic|recursive)(Ref|Anchor)|nullable|\$async)$/;
const harmlessBesideRef = /^(\$ref|\$schema|\$comment|title|description|default|examples|definitions)$/;

function ajvSupports(schema: Json, draft: SchemaDraftName): boolean {
  let isSupported = !JSON.stringify(schema).includes('"__proto__"');
  forEachSubschema(schema, (subschema) => {
    const keywords = Object.keys(subschema);
    if (keywords.some((keyword) => unsupported.test(keyword))) isSupported = false;
    if (typeof subschema.$schema === 'string' && draftOfUri(subschema.$schema) !== draft) isSupported = false;
    // Before 2019-09, whatever stands beside a $ref is ignored.
    if (
      isLegacy(draft) &&
      '$ref' in subschema &&
      !keywords.every((keyword) => harmlessBesideRef.test(keyword))
    )
      isSupported = false;
  });
  return isSupported;
}

type AjvClass = new (options: Options) => AjvCore;

/** These are CommonJS modules, whose default export bundlers and Node wrap differently. */
function classIn(module: unknown): AjvClass {
  return typeof module === 'function'
    ? (module as AjvClass)
    : classIn((module as { default: unknown }).default);
}

const loaders: Record<SchemaDraftName, () => Promise<unknown>> = {
  '4': () => import('ajv-draft-04'),
  '6': () => import('ajv'),
  '7': () => import('ajv'),
  '2019-09': () => import('ajv/dist/2019.js'),
  '2020-12': () => import('ajv/dist/2020.js'),
};

async function createValidator(draft: SchemaDraftName, ownProperties: boolean): Promise<AjvCore> {
  const Ajv = classIn(await loaders[draft]());
  const regExp = Object.assign((pattern: string) => toMatcher(pattern), { code: 'toMatcher' });
  const ajv = new Ajv({
    strict: false,
    logger: false,
    allErrors: true,
    verbose: true,
    // Sluice words its own.
    messages: false,
    code: { regExp, optimize: false },
    meta: false,
    validateSchema: false,
    ownProperties,
    passContext: true,
  });
  // Schemas with `unevaluated` or dynamic keywords never come here, and ajv's tracking for the first throws on some others.
  Object.assign(ajv.opts, { unevaluated: false, dynamicRef: false });
  // Each class also knows keywords of other drafts, which in this one are mere annotations.
  if (draft !== '4') ajv.removeKeyword('id');
  if (draft === '4') for (const keyword of ['const', 'contains', 'propertyNames']) ajv.removeKeyword(keyword);
  if (draft === '4' || draft === '6') ajv.removeKeyword('if');
  capErrors(ajv);
  shortenErrors(ajv);
  ajv.removeKeyword('uniqueItems').addKeyword({
    keyword: 'uniqueItems',
    type: 'array',
    schemaType: 'boolean',
    errors: false,
    validate: (isWanted: boolean, items: Json[]) => !isWanted || hasUniqueItems(items),
  });
  return ajv.removeKeyword('multipleOf').addKeyword({
    keyword: 'multipleOf',
    type: 'number',
    schemaType: 'number',
    errors: false,
    validate(this: Setting, divisor: number, value: number) {
      return isMultipleOf(value, divisor, this.scale);
    },
  });
}

const wrappers = new Set(['anyOf', 'oneOf', 'propertyNames']);

/** ajv lists the errors inside an alternative just before the alternative's own. */
export function toKeywordErrors(errors: readonly ErrorObject[]): KeywordError[] {
  const result: (KeywordError & { schemaPath: string })[] = [];
  for (const { keyword, instancePath, schemaPath, data, schema, parentSchema, params } of errors) {
    if (keyword === 'if') continue;
    const isInside = (each: (typeof result)[number] | undefined): boolean =>
      each !== undefined &&
      isWithin(each.pointer, instancePath) &&
      (each.schemaPath.startsWith(`${schemaPath}/`) ||
        /^(?!#\/)|^#\/(\$defs|definitions)\//.test(each.schemaPath));
    let first = result.length;
    if (wrappers.has(keyword)) while (isInside(result[first - 1])) first--;
    const causes = result.splice(first);
    const named = params as Record<string, string | undefined>;
    result.push({
      keyword: keyword === 'false schema' ? 'false' : keyword,
      pointer: instancePath,
      value: data as Json,
      rule: schema as Json,
      schema: asObject(parentSchema),
      property: named.missingProperty ?? named.additionalProperty ?? named.propertyName,
      causes: named.passingSchemas ? [] : causes,
      schemaPath,
    });
  }
  return result;
}

/** An instance never forgets what it compiled, so each is replaced after so many schemas. */
const usesOfOne = 200;
const common = new Map<SchemaDraftName, { ajv: Promise<AjvCore>; uses: number }>();

/**
 * Setting up an instance costs as much as a compilation. A schema gets its own only if it would leave something
 * there: an $id, which two schemas may share, or a format's validator.
 */
function validatorFor(schema: Json, draft: SchemaDraftName): Promise<AjvCore> {
  const ownProperties = namesInherited(schema);
  if (ownProperties || /"(\$id|\$anchor|id|format)":"|"\$ref":"[^#]/.test(JSON.stringify(schema)))
    return createValidator(draft, ownProperties);
  let shared = common.get(draft);
  if (!shared || shared.uses++ > usesOfOne)
    common.set(draft, (shared = { ajv: createValidator(draft, false), uses: 1 }));
  return shared.ajv;
}

const asValidate =
  (validate: ValidateFunction, setting: Setting): Validate =>
  (value) => {
    if (validate.call(setting, value)) return undefined;
    const { errors } = validate;
    // They hold the payload.
    validate.errors = null;
    return toKeywordErrors(errors ?? []);
  };

/** Undefined where ajv would be wrong, or cannot compile the schema. */
export async function compileFast(schema: Json, setting: Setting): Promise<Validate | undefined> {
  const { draft, resources, validateFormat } = setting;
  if (!ajvSupports(schema, draft)) return undefined;
  const ajv = await validatorFor(schema, draft);
  const addFormats = (document: Json): void =>
    forEachSubschema(document, ({ format }) => {
      if (typeof format === 'string') ajv.addFormat(format, (text) => validateFormat(format, text));
    });
  addFormats(schema);

  for (const unused = new Map(resources); ;) {
    try {
      return asValidate(ajv.compile(schema as AnySchema), setting);
    } catch (error) {
      const uri = (error as { missingSchema?: string }).missingSchema ?? '';
      const resource = unused.get(uri);
      if (resource === undefined || !ajvSupports(resource, draft) || namesInherited(resource))
        return undefined;
      unused.delete(uri);
      addFormats(resource);
      ajv.addSchema(resource as AnySchema, uri);
    }
  }
}

const inherited = new RegExp(`"(${Object.getOwnPropertyNames(Object.prototype).join('|')})"`);

/** Own-property tests are slow, and matter only for names such as `toString` that every object has. */
const namesInherited = (schema: Json): boolean => inherited.test(JSON.stringify(schema));
