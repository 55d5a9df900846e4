import type { ErrorObject } from 'ajv';
import { _, Name, nil, strConcat } from 'ajv/dist/compile/codegen/index.js';
import reporting from 'ajv/dist/compile/errors.js';
import type AjvCore from 'ajv/dist/core.js';
import { pushed } from '../../../../shared/pushed';

/**
 * Wherever a value can fail, ajv's code spells out the whole error. That is most of the code, and with many schemas
 * most of the time goes into compiling it and fetching it from memory. Here, what is known of an error beforehand goes
 * into a table, and the code makes one call. The errors are those of `allErrors` and `verbose`, without `messages`,
 * and with `params` only where they depend on the value.
 *
 * ajv has no option for this, so its function that writes that code is replaced. Other instances get the original.
 */

type ErrorSite = Pick<ErrorObject, 'keyword' | 'schemaPath' | 'schema' | 'parentSchema'>;
type AddError = (
  errors: ErrorObject[] | null,
  site: number,
  instancePath: string,
  data: unknown,
  params?: ErrorObject['params'],
) => ErrorObject[];

/** Names in ajv's generated code. */
const errorCount = new Name('errors');
const errorList = new Name('vErrors');
const basePath = new Name('instancePath');

const tables = new WeakMap<AjvCore, { sites: ErrorSite[]; addError: AddError }>();

/** Call it before the instance compiles anything. */
export function shortenErrors(ajv: AjvCore): void {
  const sites: ErrorSite[] = [];
  const addError: AddError = (errors, site, instancePath, data, params = {}) => {
    const { keyword, schemaPath, schema, parentSchema } = sites[site] as ErrorSite;
    return pushed(errors ?? [], { keyword, schemaPath, schema, parentSchema, instancePath, data, params });
  };
  tables.set(ajv, { sites, addError });
}

const { reportError } = reporting;

reporting.reportError = (context, error, paths, goesOn) => {
  const { gen, it, keyword, data } = context;
  const table = tables.get(it.self);
  // The others are a whole schema that is `false`, and JSON Type Definition's keywords.
  if (!table || goesOn === false || paths) return reportError(context, error, paths, goesOn);
  const site = table.sites.length;
  const schemaPath = `${it.errSchemaPath}/${keyword}`;
  table.sites.push({ keyword, schemaPath, schema: context.schema, parentSchema: it.schema as object });
  const add = gen.scopeValue('func', { ref: table.addError });
  const path = strConcat(basePath, it.errorPath);
  const hasParams = Object.keys(context.params).length > 0;
  const params = hasParams && typeof error?.params === 'function' ? _`, ${error.params(context)}` : nil;
  gen.code(_`${errorList} = ${add}(${errorList}, ${site}, ${path}, ${data}${params}); ${errorCount}++`);
};
