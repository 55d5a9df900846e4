import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './root.js';

/** Where .ci/tools puts what it takes from conda-forge. */
export const toolsFolder = join(root, '.cache/tools');

/**
 * The Electron for tests and benchmarks: that of .ci/tools if it is there, or else the pinned one, fetched if need be.
 * @returns {string}
 */
export function findElectron() {
  const fromTools = join(toolsFolder, 'electron/electron');
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && existsSync(fromTools)) return fromTools;
  return createRequire(import.meta.url)('electron');
}
