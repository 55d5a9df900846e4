import { removeUriSchemePlugin, RetrievalError } from '@hyperjump/browser';
import '@hyperjump/json-schema/draft-04';
import '@hyperjump/json-schema/draft-06';
import '@hyperjump/json-schema/draft-07';
import '@hyperjump/json-schema/draft-2019-09';
import '@hyperjump/json-schema/draft-2020-12';
import {
  buildSchemaDocument,
  compile,
  getSchema,
  interpret,
  type EvaluationPlugin,
  type SchemaDocument,
  type ValidationContext,
} from '@hyperjump/json-schema/experimental';
import { value as instanceValue } from '@hyperjump/json-schema/instance/experimental';
import { Failure, messageOf } from '../../../../shared/failure';
import { fromPointer, valueAt } from '../../../../shared/json/pointer';
import { asObject, isObject, type Json } from '../../../../shared/json/value';
import {
  declaredUri,
  draftOf,
  draftUris,
  isLegacy,
  type SchemaDraftName,
} from '../../../../shared/schema/json-schema/drafts';
import { forEachSubschema } from '../../../../shared/schema/json-schema/subschemas';
import { replaceKeywords } from './conformant-keywords';
import type { Setting, Validate } from './fast';
import { instanceOf } from './lazy-instance';
import { maxViolations, missingProperties, type KeywordError } from './violations';

/** The fallback, on hyperjump: a third of ajv's speed, and right where ajv is not. */

// By default it would fetch what a $ref names.
for (const scheme of ['http', 'https', 'file']) removeUriSchemePlugin(scheme);

const useSetting = replaceKeywords();

const rootUri = 'https://sluice.invalid/';

/** A copy with what hyperjump would misread put right. */
function normalized(schema: Json, draft: SchemaDraftName): Json {
  const copy = structuredClone(schema);
  forEachSubschema(copy, (subschema, path) => {
    const declared = draftOf(subschema);
    if (declared) subschema.$schema = draftUris[declared];
    if (!isLegacy(draft) || typeof subschema.$ref !== 'string') return;
    delete subschema.$id;
    delete subschema.id;
    // It would take the whole root for a reference, and then not find the definitions beside it.
    if (path.length > 0) return;
    const { $ref, $schema, definitions, $defs } = subschema;
    for (const keyword of Object.keys(subschema)) Reflect.deleteProperty(subschema, keyword);
    Object.assign(subschema, JSON.parse(JSON.stringify({ $schema, definitions, $defs, allOf: [{ $ref }] })));
  });
  return copy;
}

type Documents = Record<string, SchemaDocument>;
type Context = ValidationContext & { errors?: KeywordError[] };
type Collector = EvaluationPlugin<Context> & { errors: KeywordError[]; hasEnough: () => boolean };

const falseSchema = { keyword: 'false', value: null, rule: false, schema: {} };
const isFull = (context?: Context): boolean => (context?.errors?.length ?? 0) >= maxViolations;

/** Collects the errors as a tree, while hyperjump walks the schema. */
function errorCollector(documents: Documents): Collector {
  function place(uri: string): Pick<KeywordError, 'keyword' | 'rule' | 'schema'> {
    const [base = '', fragment = ''] = uri.split(/#(.*)/s);
    const document =
      documents[base] ?? Object.values(documents).find(({ embedded }) => embedded?.[base])?.embedded?.[base];
    const path = fromPointer(fragment.replace(/(%[0-9A-F]{2})+/g, decodeURIComponent));
    const schema = asObject(valueAt(document?.root as Json, path.slice(0, -1)));
    const keyword = path.at(-1) ?? '';
    return { keyword, rule: schema[keyword], schema };
  }
  /** The keywords under way. `contains` is left out, since items that fail do not decide it. */
  const open: (Context | undefined)[] = [];
  const collector: Collector = {
    errors: [],
    hasEnough: () => isFull(open.at(-1)),
    beforeKeyword: ([id], _, context) => void open.push(id.endsWith('/contains') ? undefined : context),
    afterKeyword([, uri], instance, { errors: causes = [] }, valid, parent, { simpleApplicator }) {
      open.pop();
      if (valid || isFull(parent)) return;
      const error = {
        ...place(uri),
        pointer: instance.pointer,
        value: instanceValue<Json>(instance),
        causes,
      };
      const missing = /^(required|depend)/.test(error.keyword)
        ? missingProperties(error.keyword, error.rule, error.value)
        : [];
      const passesOn = causes.length > 0 && (simpleApplicator || /^depend/.test(error.keyword));
      const own =
        missing.length > 0
          ? missing.map((property) => ({ ...error, property }))
          : passesOn
            ? causes
            : [error];
      parent.errors ??= [];
      for (const each of own) parent.errors.push(each);
    },
    afterSchema(uri, instance, context, valid) {
      if (!valid && typeof context.ast[uri] === 'boolean' && !isFull(context))
        (context.errors ??= []).push({ ...falseSchema, pointer: instance.pointer });
      collector.errors = context.errors ?? [];
    },
  };
  return collector;
}

function explain(error: unknown): string {
  if (error instanceof RangeError) return 'Its $refs lead in a circle.';
  const text = messageOf(error).replaceAll(rootUri, '');
  if (error instanceof RetrievalError) {
    return `The $ref ${/'(.*?)'/.exec(text)?.[1]} is not in this schema, and Sluice never fetches one. Copy it into $defs.`;
  }
  return text === 'Invalid Schema'
    ? 'It is not a valid JSON Schema.'
    : `It cannot be compiled: ${text.replace(/\.?$/, '.')}`;
}

/** Throws a Failure that says why the schema cannot be used. */
export async function compileConformant(schema: Json, setting: Setting): Promise<Validate> {
  const { draft, resources } = setting;
  const build = (json: Json, uri: string): SchemaDocument =>
    buildSchemaDocument(normalized(json, draftOf(json) ?? draft) as never, uri, draftUris[draft]);
  // Its cache of documents is not a public interface, but it is the only way to keep two schemas' ids apart.
  const documents: Documents = {};
  const withResources = new Proxy(documents, {
    get(_, uri: string) {
      const resource = resources.get(uri);
      if (resource !== undefined) documents[uri] ??= build(resource, uri);
      return documents[uri];
    },
  });
  try {
    // A custom meta-schema must be known before a schema that names it.
    void withResources[declaredUri(schema) ?? ''];
    // A $vocabulary would define a dialect for every schema in this thread.
    const { $vocabulary, ...plain } = asObject(schema);
    documents[rootUri] = build(isObject(schema) ? plain : schema, rootUri);
    const compiled = await compile(await getSchema(rootUri, { _cache: withResources } as never));
    return (value) => {
      useSetting(setting);
      if (interpret(compiled, instanceOf(value)).valid) return undefined;
      const collector = errorCollector(documents);
      interpret(compiled, instanceOf(value, collector.hasEnough), { plugins: [collector] });
      return collector.errors;
    };
  } catch (error) {
    throw new Failure(explain(error));
  }
}
