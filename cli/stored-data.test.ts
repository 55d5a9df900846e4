import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { readAudit } from '../electron/audit/audit-log';
import { connectionsFile } from '../electron/brokers/connections';
import { sourcesOf } from '../electron/brokers/secrets';
import { readDevicesIn } from '../electron/devices/file';
import { createHost } from '../electron/host/host';
import { savedAccounts } from '../electron/sandbox/accounts';
import { isPassword } from '../electron/sandbox/passwords';
import { capturesIn } from '../electron/traffic/captures';
import { recentWorkspaces } from '../electron/user/recent-workspaces';
import { readViewState } from '../electron/user/view-state';
import { readWindowState } from '../electron/user/window-state';
import { openWorkspace } from '../electron/workspace/store';
import { temporaryFolder } from '../test-support/folders';
import { useOwnHome } from '../test-support/publisher';
import { sluice } from '../test-support/sluice';
import { writeFiles } from '../test-support/write-files';
import { lastPort } from './browser-host/port';

/** What a release of format 1 stored. Never edit the fixture to make these pass: write a migration. */

const fixture = fileURLToPath(new URL('fixtures/format-1', import.meta.url));

function restore() {
  const [cwd, home] = [temporaryFolder(), useOwnHome()];
  cpSync(join(fixture, 'workspace'), cwd, { recursive: true });
  // Under its own name, git would ignore it.
  cpSync(join(fixture, 'local-state'), join(cwd, '.sluice'), { recursive: true });
  cpSync(join(fixture, 'user'), home, { recursive: true });
  return {
    cwd,
    home,
    json: async (...args: string[]) => (await sluice([...args, '--json'], { cwd, home })).json,
  };
}

const contentOf = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [parentPath, name, readFileSync(join(parentPath, name), 'hex')]);

test('the workspace opens whole and unchanged, and its tests pass', async () => {
  const { cwd, json } = restore();
  const before = contentOf(cwd);
  const drafts = [...openWorkspace(cwd).current().drafts.values()].filter(({ kind }) => kind !== 'test');
  expect(
    drafts.map((draft) => `${draft.kind} ${draft.id} ${draft.frozen?.length ?? ''}`.trim()).sort(),
  ).toEqual([
    ...['check-gps', 'convert-cargo', 'guard-engine', 'limit-guests'].map((id) => `policy ${id}`),
    ...['alert 1', 'cargo 2', 'engine 1', 'gps 1'].map((id) => `schema ${id}`),
    'script to-celsius 1',
    'tracing tracing',
  ]);
  expect(await json('check')).toEqual({ problems: [] });
  expect(await json('test')).toMatchObject({ passed: 6, failed: 0 });
  expect(readDevicesIn(cwd)).toHaveLength(12);
  expect(await json('run', '--input', capturesIn(cwd)[0].path, '--summary')).toMatchObject({ delivered: 1 });
  expect(contentOf(cwd)).toEqual(before);
});

test('it still knows what it published', async () => {
  const { json } = restore();
  const { runs } = await json('history', '--broker', 'plant');
  expect(runs.map(({ type, status, steps }) => `${type} ${status} ${steps.length}`)).toEqual([
    'rollback done 1',
    'publish rolled-back 1',
    'publish done 9',
  ]);
  expect((await json('plan', '--offline', '--broker', 'plant')).steps).toMatchObject([
    { action: 'update', id: 'check-gps' },
  ]);
});

test('every per-user file is read whole', async () => {
  const { cwd, home } = restore();
  const stored = (name: string) => {
    const { formatVersion, ...content } = JSON.parse(readFileSync(join(fixture, 'user', name), 'utf8'));
    return content;
  };
  const { connections } = connectionsFile.read();
  expect(connections).toMatchObject(stored('connections.json').connections);
  expect(Object.values(sourcesOf(connections[2]))).toEqual(['keychain']);
  expect(readWindowState()).toMatchObject(stored('window.json'));
  expect(lastPort()).toBe(stored('browser.json').port);
  expect(readViewState('/workspaces/fleet')).toMatchObject({
    layout: { activeId: 'policies/check-gps.json' },
    run: { byPolicy: { 'policies/check-gps.json': [{ payload: '{"latitude": 1}' }] } },
  });
  expect(savedAccounts()).toMatchObject(stored('sandbox-users.json').users);
  expect(await isPassword(Buffer.from('fixture'), savedAccounts()[0].passwordHash)).toBe(true);
  const lines = readFileSync(join(home, 'audit/audit.log'), 'utf8').trim().split('\n');
  expect(readAudit('audit.log').map(({ user }) => user)).toEqual(lines.map(() => 'engineer'));

  // Only workspaces that are still there are offered.
  const recent = readFileSync(join(home, 'recent.json'), 'utf8');
  writeFiles(home, { 'recent.json': recent.replaceAll('"/workspaces/fleet"', JSON.stringify(cwd)) });
  expect(recentWorkspaces()).toEqual([{ folder: cwd, name: 'fleet' }]);

  const host = createHost();
  onTestFinished(() => host.close());
  expect((await host.services.sandbox.state()).settings).toMatchObject(stored('sandbox.json'));
});
