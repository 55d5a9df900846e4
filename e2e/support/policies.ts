import type { App } from './app';

/** Small drafts for journeys to start from. */

export const schemaFiles = (id: string) => ({
  [`schemas/${id}/meta.json`]: { id, format: 'json' },
  [`schemas/${id}/schema.json`]: { type: 'object', required: ['latitude'] },
});

export const logStep = (message: string, id = 'log') => ({
  id,
  functionId: 'System.log',
  arguments: { level: 'WARN', message },
});

export const dataPolicyFile = (
  id: string,
  topicFilter: string,
  onFailure: object[] = [],
  schemaId = 'position',
) => ({
  [`policies/${id}.json`]: {
    id,
    matching: { topicFilter },
    validation: {
      validators: [
        { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId, version: 'latest' }] } },
      ],
    },
    onSuccess: { pipeline: [] },
    onFailure: { pipeline: onFailure },
  },
});

/** A policy as it is on disk. Read it inside `expect.poll`. */
export const savedPolicy = (app: App, id: string) => JSON.parse(app.read(`policies/${id}.json`) ?? '{}');
