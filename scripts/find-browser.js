import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './root.js';

/** Where get-browser.js records the browser that it fetched. */
export const fetchedBrowserRecord = join(root, '.cache/browser/path.txt');

function installedBrowsers() {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  }
  if (process.platform === 'win32') {
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    const folders = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA];
    return programs.flatMap((program) => folders.flatMap((folder) => (folder ? join(folder, program) : [])));
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  return ['google-chrome', 'google-chrome-stable', 'chromium', 'microsoft-edge', 'chromium-browser'].flatMap(
    (name) => folders.map((folder) => join(folder, name)),
  );
}

/**
 * The browser for tests: $SLUICE_BROWSER, an installed Chrome, Chromium or Edge, or one fetched earlier.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const fetched = existsSync(fetchedBrowserRecord) ? [readFileSync(fetchedBrowserRecord, 'utf8')] : [];
  return process.env.SLUICE_BROWSER || [...installedBrowsers(), ...fetched].find((path) => existsSync(path));
}
