import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { writeFiles } from '../../test-support/write-files';
import { linkMacCommand } from './macos-command';
import { protocBinaryFor } from './protoc-binaries';
import { updateWindowsCommand } from './windows-command';

/** The layouts of Windows and macOS on this system's disk, with a script in place of Electron. */

function writeProgram(root: string, path: string) {
  writeFiles(root, { [path]: '#!/bin/sh\nprintf "%s\\n" "$ELECTRON_RUN_AS_NODE" "$@"\n' });
  chmodSync(join(root, path), 0o755);
  return join(root, path);
}
const linesOf = (command: string) =>
  execFileSync(command, ['test', 'a b'], { encoding: 'utf8' }).trim().split('\n');
const posixTest = test.skipIf(process.platform === 'win32');

posixTest("Windows' command follows each update, and leaves the user's PATH as it found it", () => {
  const root = join(temporaryFolder(), 'Zoë Ann');
  const bin = join(root, 'bin');
  const before = '%USERPROFILE%\\bin;C:\\Tööls';
  const userPath = {
    value: before,
    read: () => userPath.value,
    write: (value: string) => void (userPath.value = value),
  };

  updateWindowsCommand('--squirrel-install', writeProgram(root, 'app-1.0.0/sluice.exe'), userPath);
  const updated = writeProgram(root, 'app-1.1.0/sluice.exe');
  updateWindowsCommand('--squirrel-updated', updated, userPath);
  updateWindowsCommand('--squirrel-obsolete', join(root, 'app-1.0.0/sluice.exe'), userPath);
  expect(userPath.value).toBe(`${before};${bin}`);
  expect(readFileSync(join(bin, 'sluice.cmd'), 'utf8')).toContain(
    '"%~dp0..\\app-1.1.0\\sluice.exe" "%~dp0..\\app-1.1.0\\resources\\app.asar\\dist\\node\\cli.js" %*\r\n',
  );
  expect(linesOf(join(bin, 'sluice'))).toEqual([
    '1',
    `${bin}/../app-1.1.0/resources/app.asar/dist/node/cli.js`,
    'test',
    'a b',
  ]);

  updateWindowsCommand('--squirrel-uninstall', updated, userPath);
  expect([userPath.value, existsSync(bin)]).toEqual([before, false]);
});

posixTest("macOS's link leads into the bundle, and replaces no other program", async () => {
  const root = temporaryFolder({ 'usr/other': 'another program' });
  const contents = join(root, 'My Apps/Sluice.app/Contents');
  writeProgram(contents, 'MacOS/sluice');
  const [script, link] = [join(contents, 'Resources/bin/sluice'), join(root, 'usr/local/bin/sluice')];
  cpSync('installer/sluice', script);
  await linkMacCommand('/gone', link);
  await linkMacCommand(script, link);
  expect(linesOf(link)).toEqual(['1', join(contents, 'Resources/app.asar/dist/node/cli.js'), 'test', 'a b']);
  await expect(linkMacCommand(script, join(root, 'usr/other'))).rejects.toThrow('is another program');
  await expect(linkMacCommand('/Volumes/Sluice/Sluice.app/x', link)).rejects.toThrow(
    'Move it to Applications',
  );
});

test('there is a protoc for each system that has an installer', () => {
  const targets = ['win32 x64', 'win32 arm64', 'darwin x64', 'darwin arm64', 'linux x64', 'linux arm64'];
  const missing = targets.filter(
    (target) => !existsSync(`node_modules/protoc/bin/${protocBinaryFor(...target.split(' '))}`),
  );
  expect(missing).toEqual([]);
});
