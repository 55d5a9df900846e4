import { expect, test } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sluice } from '../../test-support/sluice';

test('a folder with nothing to import is an error, and its files are listed', async () => {
  const [cwd, folder] = [temporaryWorkspace({}), temporaryFolder({ 'sample.json': { level: 1 } })];
  const [text, { status, json }] = await Promise.all([
    sluice(['import', folder], { cwd }),
    sluice(['import', folder, '--json'], { cwd }),
  ]);
  expect([text.status, status]).toEqual([2, 2]);
  expect(text.stderr).toMatch(/Left out sample\.json: not plainly.*\nerror: There is nothing to import/);
  expect(json).toMatchObject({ imported: [], skipped: [{ name: 'sample.json' }], error: expect.any(String) });
});
