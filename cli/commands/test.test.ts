import { XmlDocument } from 'libxml2-wasm';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dataPolicy, drop, jsonSchema, log } from '../../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sluice } from '../../test-support/sluice';

const saved = (id: string, expected: object) => ({
  id,
  steps: [{ event: { topic: 't', payload: '{}' }, expect: expected }],
});

test('the example has no problem, its tests pass, and they reach every path', async () => {
  const cwd = temporaryFolder();
  await sluice(['init', '.', '--example'], { cwd });
  expect((await sluice(['check', '--json'], { cwd })).json).toEqual({ problems: [] });
  const { status, json } = await sluice(['test', '--json'], { cwd });
  expect([status, json.failed, json.coverage.pathsNotReached]).toEqual([0, 0, []]);
  expect(json.passed).toBeGreaterThan(5);
});

test('failures say what differs, in the terminal and in JUnit, and untested paths are listed', async () => {
  const cwd = temporaryWorkspace({
    ...jsonSchema('any', {}),
    ...dataPolicy('tried', 't', { schema: 'any', valid: [log('at ${timestamp}')], invalid: [drop()] }),
    ...dataPolicy('untried', 'u'),
    'tests/a.json': saved('clock', { logs: [{ message: 'at 1767225600000' }] }),
    'tests/b.json': saved('wrong <&"\u0001', { outcome: 'dropped' }),
    'tests/c.json': saved('misspelt', { outcom: 'dropped' }),
    'tests/d.json': saved('empty', {}),
  });
  const { status, stdout } = await sluice(['test', '--junit', 'out/report.xml'], { cwd });
  expect(status).toBe(1);
  for (const text of [
    '✓ clock',
    'outcome: expected "dropped", but got "delivered"',
    'Use "outcome"',
    'expects nothing',
    'untried: any path',
    'tried: invalid path',
    '1 passed, 3 failed',
  ])
    expect(stdout).toContain(text);

  const report = XmlDocument.fromBuffer(readFileSync(join(cwd, 'out/report.xml')));
  expect(report.find('//testcase[failure]/@name').map(({ content }) => content)).toEqual([
    'wrong <&"\\u0001',
  ]);
  expect(report.find('//testcase/error')).toHaveLength(2);
  report.dispose();
});
