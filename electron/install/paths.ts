import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where Sluice's own files are: in a checkout, an npm install or a packaged app. */

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

export const appRoot = findRoot();
/** Whether it came from an installer, and so runs on its own Electron. */
export const isPackaged = appRoot.endsWith('.asar');
export const rendererFolder = join(appRoot, 'dist/renderer');
export const licencesFile = join(appRoot, 'dist/THIRD-PARTY-LICENSES.md');
export const iconFile = join(appRoot, 'assets/icon.png');
export const exampleFolder = join(appRoot, 'examples/fleet');

/** A built entry file, by its name in scripts/bundles.js. */
export const bundlePath = (file: string): string => join(appRoot, 'dist/node', file);

export const appVersion = (): string =>
  (JSON.parse(readFileSync(join(appRoot, 'package.json'), 'utf8')) as { version: string }).version;
