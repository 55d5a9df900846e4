import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { userFile } from '../user/user-file';
import { scanWorkspace } from './scan';
import { openWorkspace } from './store';

// A made-up format 2, which names a test's file differently.
vi.mock('../../shared/workspace/migrations', () => ({
  workspaceMigrations: [
    (files) =>
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [
          path.replace(/^(tests\/\w+)\.json$/, '$1.v2.json'),
          text,
        ]),
      ),
  ],
}));

test('an older workspace is read as the new format, and rewritten, with a backup, only by its first save', async () => {
  const folder = temporaryWorkspace({ 'tests/a.json': 'a', 'policies/p.json': 'p' });
  const before = scanWorkspace(folder).files;
  const store = openWorkspace(folder);
  await store.refresh(['tests']);
  expect([...store.current().drafts.keys()]).toEqual(['policies/p.json', 'tests/a.v2.json']);
  expect(scanWorkspace(folder).files).toEqual(before);

  await store.apply([{ path: 'tests/a.v2.json', text: 'edited' }]);
  expect(scanWorkspace(folder).files).toEqual({
    'sluice.json': before['sluice.json'].replace('1', '2'),
    'policies/p.json': 'p',
    'tests/a.v2.json': 'edited',
  });
  expect(readFileSync(join(folder, '.sluice/format-1/tests/a.json'), 'utf8')).toBe('a');
});

test('an upgrade that was cut short is finished', async () => {
  const folder = temporaryWorkspace({ 'tests/a.json': 'a', 'tests/a.v2.json': 'a', 'tests/b.json': 'b' });
  await openWorkspace(folder).apply([]);
  expect(Object.keys(scanWorkspace(folder).files)).toEqual([
    'sluice.json',
    'tests/a.v2.json',
    'tests/b.v2.json',
  ]);
});

test('a per-user file is migrated as it is read, and a newer one is never overwritten', async () => {
  const home = temporaryFolder({
    'old.json': { formatVersion: 1, colour: 'red' },
    'new.json': { formatVersion: 3 },
  });
  vi.stubEnv('SLUICE_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const file = (name: string) =>
    userFile(name, z.object({ color: z.string().default('') }), [({ colour }) => ({ color: colour })]);
  await file('old.json').update((content) => content);
  expect(JSON.parse(readFileSync(join(home, 'old.json'), 'utf8'))).toEqual({
    formatVersion: 2,
    color: 'red',
  });
  await expect(file('new.json').update(() => ({ color: '' }))).rejects.toThrow('newer Sluice');
});
