import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { specPath } from '../../../../test-support/specs';
import { checkJsonSchema } from './check';
import { compileJsonSchema } from './compile';

const suite = specPath('json-schema-test-suite');
const read = (...parts: string[]) => JSON.parse(readFileSync(join(suite, ...parts), 'utf8'));
const jsonFiles = (folder: string, recursive: boolean) =>
  (readdirSync(join(suite, folder), { recursive }) as string[]).filter((name) => name.endsWith('.json'));

// The suite's remote documents are handed over, never fetched.
const resources = new Map(
  jsonFiles('remotes', true).map((name) => [
    `http://localhost:1234/${name.replaceAll('\\', '/')}`,
    read('remotes', name),
  ]),
);

const required = { '4': 618, '6': 839, '7': 927, '2019-09': 1259, '2020-12': 1299 };

test.each(Object.entries(required))('draft %s passes all %i required tests', async (draft, count) => {
  const failures = [];
  let passed = 0;
  for (const file of jsonFiles(`tests/draft${draft}`, false)) {
    for (const group of read(`tests/draft${draft}`, file)) {
      const validate = await compileJsonSchema(group.schema, { draft, resources }).catch((error) => error);
      for (const { description, data, valid } of group.tests) {
        const verdict = validate instanceof Error ? validate.message : validate(data).length === 0;
        if (verdict === valid) passed++;
        else failures.push(`${file}: ${group.description}: ${description}: ${verdict}`);
      }
    }
  }
  expect(failures).toEqual([]);
  expect(passed).toBe(count);
});

test('the checks find no error in the schemas of the suite that stand alone', async () => {
  const groups = jsonFiles('tests/draft2020-12', false).flatMap((file) => read('tests/draft2020-12', file));
  const errors = [];
  for (const { schema, description } of groups.filter(
    ({ schema }) => !JSON.stringify(schema).includes('localhost:1234'),
  )) {
    const findings = await checkJsonSchema(schema);
    errors.push(
      ...findings
        .filter(({ severity }) => severity !== 'warning')
        .map(({ message }) => `${description}: ${message}`),
    );
  }
  expect(errors).toEqual([]);
});
