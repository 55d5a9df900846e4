import { expect, test } from 'vitest';
import { dataPolicy, jsonSchema, serialize, workspaceOf } from '../../test-support/drafts';
import { unusedSchemas } from './usage';

test('a schema is unused unless a policy, or a chain of references from one, leads to it', () => {
  const workspace = workspaceOf(
    dataPolicy('p', '#', { schema: 'checked', valid: [serialize('encoded')] }),
    { 'policies/half-typed.json': '{"schemaId": "awaited", ' },
    jsonSchema('checked', { $ref: 'middle' }),
    jsonSchema('checked', { $ref: 'of-old-version' }, 1),
    jsonSchema('middle', { $ref: 'leaf' }),
    jsonSchema('bound', { $ref: 'of-bound' }),
    jsonSchema('spare', { $ref: 'of-spare' }),
    jsonSchema('of-spare', { $ref: 'spare' }),
    ...['encoded', 'awaited', 'leaf', 'of-old-version', 'of-bound'].map((id) => jsonSchema(id, {})),
  );
  expect(unusedSchemas(workspace, ({ id }) => id === 'bound').map(({ id }) => id)).toEqual([
    'of-spare',
    'spare',
  ]);
});
