import { readWorkspace } from '../shared/workspace/workspace';

/** Short ways to write drafts. Each returns files by path, to be spread together. */

type Files = Record<string, unknown>;

export const step = (functionId: string, args: object = {}, more: object = {}) => ({
  id: functionId.replace(/\W+/g, '-'),
  functionId,
  arguments: args,
  ...more,
});
export const log = (message: string, level = 'INFO') => step('System.log', { level, message });
export const drop = (reasonString?: string) => step('Mqtt.drop', { reasonString });
export const redirect = (topic: string, applyPolicies = true) =>
  step('Delivery.redirectTo', { topic, applyPolicies });
export const deserialize = (schemaId = 'any') =>
  step('Serdes.deserialize', { schemaId, schemaVersion: 'latest' });
export const serialize = (schemaId = 'any') =>
  step('Serdes.serialize', { schemaId, schemaVersion: 'latest' });

/** Each schema is `id` or `id@version`. */
export const validator = (strategy: string, ...schemas: string[]) => ({
  type: 'schema',
  arguments: {
    strategy,
    schemas: schemas.map((use) => ({ schemaId: use.split('@')[0], version: use.split('@')[1] ?? 'latest' })),
  },
});

interface Parts {
  /** Short for one ALL_OF validator. */
  schema?: string;
  validators?: object[];
  valid?: object[];
  invalid?: object[];
}

export const dataPolicy = (
  id: string,
  topicFilter: string,
  { schema, validators, valid, invalid }: Parts = {},
) => ({
  [`policies/${id}.json`]: {
    id,
    matching: { topicFilter },
    validation: { validators: validators ?? (schema ? [validator('ALL_OF', schema)] : []) },
    onSuccess: { pipeline: valid ?? [] },
    onFailure: { pipeline: invalid ?? [] },
  },
});

export const on = (fromState: string, toState: string, event: string, ...pipeline: object[]) => ({
  fromState,
  toState,
  [event]: { pipeline },
});

export const behaviorPolicy = (
  id: string,
  model: string,
  args: object,
  onTransitions: object[] = [],
  clientIdRegex = '.*',
) => ({
  [`policies/${id}.json`]: {
    id,
    matching: { clientIdRegex },
    behavior: { id: model, arguments: args },
    onTransitions,
  },
});

export function jsonSchema(id: string, schema: unknown, version?: number) {
  const folder = version ? `schemas/${id}/versions/${version}` : `schemas/${id}`;
  return { [`${folder}/meta.json`]: { id, format: 'json' }, [`${folder}/schema.json`]: schema };
}

export const protobufSchema = (id: string, text: string, settings: object) => ({
  [`schemas/${id}/meta.json`]: { id, format: 'protobuf', ...settings },
  [`schemas/${id}/${id}.proto`]: text,
});

export const script = (id: string, text: string) => ({
  [`scripts/${id}/meta.json`]: { id },
  [`scripts/${id}/script.js`]: text,
});

/** A workspace in memory. Anything but text is written as JSON. */
export const workspaceOf = (...parts: Files[]) =>
  readWorkspace(
    Object.fromEntries(
      parts
        .flatMap((files) => Object.entries(files))
        .map(([path, content]) => [
          path,
          typeof content === 'string' ? content : JSON.stringify(content, null, 2),
        ]),
    ),
  );
