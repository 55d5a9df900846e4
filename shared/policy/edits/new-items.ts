import type { JsonObject } from '../../json/value';
import type { ArgumentDescription, PolicyFunction } from '../functions/function';
import { script, scriptFunctionId } from '../functions/script';
import { serialize } from '../functions/serdes';

/** What a newly added part of a policy holds. */

/** The schema and script that a new step starts out with. Either may be empty. */
export interface DefaultReferences {
  schemaId: string;
  scriptId: string;
}

export const initialArguments = (descriptions: readonly ArgumentDescription[], schemaId = ''): JsonObject =>
  Object.fromEntries(
    descriptions.flatMap(({ name, type, initial }) =>
      initial === undefined ? [] : [[name, type === 'schema' ? schemaId : initial]],
    ),
  );

export function newStep(
  description: PolicyFunction,
  guesses: Partial<DefaultReferences>,
  given: JsonObject = {},
): JsonObject {
  const { schemaId, scriptId = '' } = guesses;
  return {
    id: description.stepId,
    functionId:
      description.id === script.id ? scriptFunctionId({ id: scriptId, version: 'latest' }) : description.id,
    arguments: { ...initialArguments(description.arguments, schemaId), ...given },
  };
}

export const newSchemaUse = (schemaId: string): JsonObject => ({ schemaId, version: 'latest' });

export const newValidator = (schemaId: string): JsonObject => ({
  type: 'schema',
  arguments: { strategy: 'ALL_OF', schemas: [newSchemaUse(schemaId)] },
});

export const newBranch = (branchId: string, schemaId: string): JsonObject => ({
  branchId,
  pipeline: [{ ...newStep(serialize, { schemaId }), id: `serialize-${branchId}` }],
});
