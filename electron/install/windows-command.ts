import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * The `sluice` command on Windows. Squirrel puts each version in a folder of its own, so the scripts go in a `bin`
 * beside those, which is on the user's PATH, and are written again at each update.
 */

const cli = 'resources/app.asar/dist/node/cli.js';

/** Paths start from the script, since cmd would misread a user name beyond its code page. */
const cmdScript = (version: string): string =>
  [
    '@echo off',
    'setlocal',
    'if defined NODE_EXTRA_CA_CERTS set "SLUICE_EXTRA_CA_CERTS=%NODE_EXTRA_CA_CERTS%"',
    'set NODE_EXTRA_CA_CERTS=',
    'set NODE_OPTIONS=',
    'set ELECTRON_RUN_AS_NODE=1',
    `"%~dp0..\\${version}\\sluice.exe" "%~dp0..\\${version}\\${cli.replaceAll('/', '\\')}" %*`,
    'exit /b %errorlevel%',
    '',
  ].join('\r\n');

/** For Git Bash, which does not look for .cmd files. */
const shellScript = (version: string): string =>
  [
    '#!/bin/sh',
    `app="$(dirname "$0")/../${version}"`,
    '[ -z "$NODE_EXTRA_CA_CERTS" ] || export SLUICE_EXTRA_CA_CERTS="$NODE_EXTRA_CA_CERTS"',
    'unset NODE_OPTIONS NODE_EXTRA_CA_CERTS',
    `ELECTRON_RUN_AS_NODE=1 exec "$app/sluice.exe" "$app/${cli}" "$@"`,
    '',
  ].join('\n');

/** The user's own PATH, as it is stored: with its %VARIABLES% unexpanded. */
export interface UserPath {
  read(): string;
  write(value: string): void;
}

function powerShell(script: string, value = ''): string {
  const program = join(
    process.env.SystemRoot ?? 'C:\\Windows',
    'System32/WindowsPowerShell/v1.0/powershell.exe',
  );
  const key =
    "$ErrorActionPreference = 'Stop'; $key = [Microsoft.Win32.Registry]::CurrentUser.CreateSubKey('Environment')";
  return execFileSync(program, ['-NoProfile', '-NonInteractive', '-Command', `${key}; ${script}`], {
    env: { ...process.env, SLUICE_USER_PATH: value },
    encoding: 'utf8',
    windowsHide: true,
  });
}

/** setx would cut it at 1,024 characters. It is read as Base64, which no code page changes. */
const registryPath: UserPath = {
  read() {
    const value = "[string]$key.GetValue('Path', '', 'DoNotExpandEnvironmentNames')";
    return Buffer.from(
      powerShell(`[Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes(${value}))`),
      'base64',
    ).toString();
  },
  write(value) {
    // Unsetting a variable is what tells running programs, such as Explorer, to read the environment again.
    const announce = "[Environment]::SetEnvironmentVariable('SLUICE_USER_PATH', $null, 'User')";
    powerShell(`$key.SetValue('Path', [string]$env:SLUICE_USER_PATH, 'ExpandString'); ${announce}`, value);
  },
};

/** Does what one of Squirrel's events means for the command. `program` is the path of this version's sluice.exe. */
export function updateWindowsCommand(
  event: string | undefined,
  program: string,
  userPath = registryPath,
): void {
  const isRemoval = event === '--squirrel-uninstall';
  if (!isRemoval && event !== '--squirrel-install' && event !== '--squirrel-updated') return;
  const [version, bin] = [basename(dirname(program)), join(dirname(dirname(program)), 'bin')];
  if (isRemoval) rmSync(bin, { recursive: true, force: true });
  else {
    mkdirSync(bin, { recursive: true });
    writeFileSync(join(bin, 'sluice.cmd'), cmdScript(version));
    writeFileSync(join(bin, 'sluice'), shellScript(version), { mode: 0o755 });
  }
  const entries = userPath.read().split(';');
  const isOurs = (entry: string): boolean => entry.replace(/[\\/]$/, '').toLowerCase() === bin.toLowerCase();
  if (isRemoval && entries.some(isOurs)) userPath.write(entries.filter((entry) => !isOurs(entry)).join(';'));
  if (!isRemoval && !entries.some(isOurs)) userPath.write([...entries.filter(Boolean), bin].join(';'));
}
