import { extractAll, listPackage } from '@electron/asar';
import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { protocBinaryFor } from '../electron/install/protoc-binaries';
import { temporaryFolder } from '../test-support/folders';
import { expectMainJob } from '../test-support/installed';

const { version } = JSON.parse(readFileSync('node_modules/electron/package.json', 'utf8'));
const name = 'placeholder-does-not-run';

/** Enough of Electron's zip for Forge to work on: a script that only fails, with a fuse wire in a comment. */
function placeholderZip() {
  const program =
    '#!/bin/sh\necho "This is a placeholder, not Sluice." >&2\nexit 1\n# dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09101100011\n';
  return zipSync({
    version: Buffer.from(version),
    LICENSE: Buffer.from('A placeholder.'),
    'resources/.keep': Buffer.alloc(0),
    electron: [Buffer.from(program), { os: 3, attrs: 0o100755 << 16 }],
  });
}

test.runIf(process.platform === 'linux')(
  'the packaged files alone do the main job',
  { timeout: 300_000 },
  async () => {
    const runtime = temporaryFolder({ [`electron-v${version}-linux-${process.arch}.zip`]: placeholderZip() });
    // Forge needs a newer Node than Sluice does.
    execFileSync('npx', ['--yes', '--package', 'node@24.21.0', '--call', 'electron-forge package'], {
      env: { ...process.env, SLUICE_PLACEHOLDER_RUNTIME: runtime },
    });
    const packaged = join(runtime, 'out', `${name}-linux-${process.arch}`);
    const resources = join(packaged, 'resources');
    const archive = join(resources, 'app.asar');

    expect(await getCurrentFuseWire(join(packaged, name))).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
    });
    const files = listPackage(archive, { isPack: false });
    expect(files.filter((path) => path.lastIndexOf('/') === 0).sort()).toEqual([
      '/LICENSE',
      '/assets',
      '/dist',
      '/examples',
      '/package.json',
    ]);
    expect(files).toEqual(
      expect.arrayContaining(['/dist/node/main.js', '/dist/node/preload.cjs', '/assets/icon.png']),
    );
    expect(readdirSync(join(resources, 'protoc/bin'))).toEqual([protocBinaryFor('linux', process.arch)]);
    const licences = readFileSync(join(resources, 'THIRD-PARTY-LICENSES.md'), 'utf8');
    for (const library of ['monaco-editor', 'ajv', 'mqtt', 'protoc'])
      expect(licences).toContain(`\n## ${library} `);

    extractAll(archive, join(resources, 'app'));
    await expectMainJob(join(resources, 'app/dist/node/cli.js'));
  },
);

test('there is a protoc for each system that has an installer', () => {
  const targets = ['win32 x64', 'win32 arm64', 'darwin x64', 'darwin arm64', 'linux x64', 'linux arm64'];
  const missing = targets.filter(
    (target) => !existsSync(`node_modules/protoc/bin/${protocBinaryFor(...target.split(' '))}`),
  );
  expect(missing).toEqual([]);
});
