import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { appRoot, isPackaged } from '../electron/install/paths';
import { hasDisplay } from './display';

const fetchSeconds = Number(process.env.SLUICE_ELECTRON_FETCH_SECONDS) || 45;
/** A window that dies this soon never opened. */
const startMilliseconds = 10_000;

// Importing 'electron' would start a download with no time limit, so its files are looked at instead.
function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(join(appRoot, 'package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function binaryIn(folder: string): string | undefined {
  const { ELECTRON_OVERRIDE_DIST_PATH: override } = process.env;
  if (override && process.platform === 'linux') return join(override, 'electron');
  const record = join(folder, 'path.txt');
  const binary = existsSync(record) ? join(folder, 'dist', readFileSync(record, 'utf8')) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

async function fetchBinary(folder: string): Promise<string | undefined> {
  if (process.stderr.isTTY) console.error(`Fetching Electron, for at most ${fetchSeconds} s.`);
  const options = { stdio: 'ignore', timeout: fetchSeconds * 1000, killSignal: 'SIGKILL' } as const;
  await once(spawn(process.execPath, [join(folder, 'install.js')], options), 'exit');
  return binaryIn(folder);
}

async function run(binary: string, args: string[]): Promise<string | undefined> {
  const started = Date.now();
  const window = spawn(binary, args, { stdio: 'inherit' });
  let isEnding = false;
  // Electron takes it as a request to quit, and saves first; a second would kill it. A terminal sends Ctrl+C to both processes itself.
  const onTerminate = (): void => void (isEnding ||= window.kill('SIGTERM'));
  const onInterrupt = (): void => void (isEnding = true);
  process.on('SIGTERM', onTerminate).on('SIGINT', onInterrupt);
  const [code, signal] = (await once(window, 'exit').catch(() => [1])) as [number | null, string?];
  process.off('SIGTERM', onTerminate).off('SIGINT', onInterrupt);
  const hasFailed = code !== 0 && !isEnding && signal !== 'SIGKILL';
  if (hasFailed && Date.now() - started < startMilliseconds) return 'The Electron window did not start';
  process.exitCode = code ?? 1;
  return undefined;
}

/** Runs the Electron window until it is closed. If it cannot, returns why not. */
export async function runDesktopWindow(
  workspace: string | undefined,
  switches: string[],
): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const args = [...switches, ...(workspace ? [`--workspace=${workspace}`] : [])];
  if (isPackaged) return run(process.execPath, args);
  const folder = electronPackage();
  if (!folder) return 'Electron is not part of this install';
  const binary = binaryIn(folder) ?? (await fetchBinary(folder));
  return binary
    ? run(binary, [appRoot, ...args])
    : `The Electron binary could not be fetched within ${fetchSeconds} s`;
}
