import type * as Playwright from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createInterface, type Interface } from 'node:readline';
import { findBrowser } from '../scripts/find-browser.js';

/** The app in a real browser, for the benchmarks that drive it. */

// Playwright finds its own files at run time, so it cannot be bundled.
const { chromium } = createRequire(import.meta.url)('@playwright/test') as typeof Playwright;

export const launchBrowser = (): Promise<Playwright.Browser> =>
  chromium.launch({ executablePath: findBrowser() });

export interface OpenHost {
  url: string;
  /** What it prints after its address. */
  lines: Interface;
  stop(): Promise<void>;
}

/** Starts `sluice open --browser` as the user whose folder is `home`. */
export async function startHost(folder: string, home: string, nodeArgs: string[] = []): Promise<OpenHost> {
  const host = spawn(
    process.execPath,
    [...nodeArgs, 'dist/node/cli.js', 'open', folder, '--browser', '--no-open', '--json'],
    {
      env: { ...process.env, SLUICE_HOME: home },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const lines = createInterface(host.stdout);
  const [line] = (await once(lines, 'line')) as [string];
  return {
    url: (JSON.parse(line) as { url: string }).url,
    lines,
    async stop() {
      host.kill('SIGKILL');
      await once(host, 'close');
    },
  };
}
