import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { appRoot } from '../electron/install/paths';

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

/** Runs the Electron window until it is closed. If it cannot, returns why not. */
export async function runDesktopWindow(workspace: string | undefined): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  const folder = electronPackage();
  if (!folder) return 'Electron is not part of this install';
  const binary = binaryIn(folder) ?? (await fetchBinary(folder));
  if (!binary) return `The Electron binary could not be fetched within ${fetchSeconds} s`;

  const started = Date.now();
  // Terminals inside Electron apps set this, and it would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const window = spawn(binary, [appRoot, ...(workspace ? [`--workspace=${workspace}`] : [])], {
    stdio: 'inherit',
    env,
  });
  const [code] = (await once(window, 'exit').catch(() => [1])) as [number | null];
  if (code !== 0 && Date.now() - started < startMilliseconds) return 'The Electron window did not start';
  process.exitCode = code ?? 1;
  return undefined;
}
