import { listPackage } from '@electron/asar';
import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { protocBinaryFor } from '../../electron/install/protoc-binaries';

test.skip(process.platform !== 'linux', 'It looks at the .deb.');

const resources = '/usr/lib/sluice/resources';
const read = (path: string) => readFileSync(path, 'utf8');

test('its fuses allow the command line, and nothing else from outside', async () => {
  expect(await getCurrentFuseWire('/usr/lib/sluice/sluice')).toMatchObject({
    [FuseV1Options.RunAsNode]: FuseState.ENABLE,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
    [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
  });
  expect(statSync('/usr/lib/sluice/chrome-sandbox')).toMatchObject({ uid: 0, mode: 0o104755 });
});

test('it holds the build and the programs for this system, and no sources', () => {
  const files = listPackage(`${resources}/app.asar`, { isPack: false });
  const inside = (folder: string) =>
    files.filter((path) => path.slice(0, path.lastIndexOf('/')) === folder).sort();
  expect(inside('')).toEqual(['/LICENSE', '/assets', '/dist', '/examples', '/node_modules', '/package.json']);
  expect(inside('/node_modules')).toEqual(['/node_modules/@napi-rs']);
  expect(readdirSync(`${resources}/protoc/bin`)).toEqual([protocBinaryFor('linux', process.arch)]);
});

test("it carries Sluice's licence, and the notices of what it bundles", () => {
  const copyright = read('/usr/share/doc/sluice/copyright');
  expect(copyright).toMatch(/^Sluice\nCopyright The Sluice authors/);
  expect(copyright).toContain(read('LICENSE'));
  expect(read(`${resources}/LICENSE.electron.txt`)).toContain('Electron contributors');
  expect(read(`${resources}/LICENSES.chromium.html`)).toContain('BoringSSL');
  const notices = read(`${resources}/THIRD-PARTY-LICENSES.md`);
  for (const library of [
    'monaco-editor',
    'ajv',
    'mqtt',
    'protoc',
    '@napi-rs/keyring',
    'electron-squirrel-startup',
  ])
    expect(notices).toContain(`\n## ${library} `);
});

test('it describes itself to dpkg and to the desktop', () => {
  const field = (name: string) =>
    execFileSync('dpkg-query', ['--show', `--showformat=\${${name}}`, 'sluice'], { encoding: 'utf8' });
  const [summary, ...description] = field('Description').split('\n');
  expect(description.join()).toContain('HiveMQ Data Hub');
  expect(description.join()).not.toContain(summary);
  expect([field('Homepage'), field('Maintainer')]).toEqual([
    'https://sluice.invalid/test-package',
    'The Sluice authors',
  ]);
  const entry = '/usr/share/applications/sluice.desktop';
  expect(execFileSync('desktop-file-validate', [entry], { encoding: 'utf8' })).toBe('');
  expect(read(entry)).toContain('\nExec=/usr/lib/sluice/sluice %U\n');
});
