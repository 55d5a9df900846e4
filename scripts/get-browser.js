import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fetchedBrowserRecord } from './find-browser.js';
import { runNode, runNpm } from './set-up.js';

const linuxChromium = '@sparticuz/chromium';

/** Fetches a Chromium for the browser tests: from npm on Linux, through Playwright elsewhere. */
export async function getBrowser() {
  console.log('No Chrome, Chromium or Edge was found. Fetching a Chromium for the tests.');
  const folder = dirname(fetchedBrowserRecord);
  mkdirSync(folder, { recursive: true });
  if (process.platform === 'linux') {
    runNpm(['install', '--prefix', folder, '--loglevel=error', '--no-audit', `${linuxChromium}@158.0.1`]);
    const entry = createRequire(join(folder, 'package.json')).resolve(linuxChromium);
    /** @type {{ default: { executablePath(): Promise<string> } }} */
    const chromium = await import(pathToFileURL(entry).href);
    writeFileSync(fetchedBrowserRecord, await chromium.default.executablePath());
  } else {
    runNode('node_modules/@playwright/test/cli.js', ['install', 'chromium']);
    const { chromium } = await import('@playwright/test');
    writeFileSync(fetchedBrowserRecord, chromium.executablePath());
  }
}
