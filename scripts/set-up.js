// Takes a fresh clone to a built app. It imports only Node's own modules, since nothing else is there yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

/**
 * Runs a script with this Node, and exits with its status if it fails.
 * @param {string} script
 * @param {string[]} args
 */
export function runNode(script, args = []) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string[]} args */
export function runNpm(args) {
  // npm names its own entry script; running that avoids a shell and Windows' npm.cmd.
  const npm = process.env.npm_execpath;
  if (!npm) {
    console.error('Run this through npm, as in "npm start" or "npm test".');
    process.exit(2);
  }
  runNode(npm, args);
}

function installedAsLocked() {
  /** @param {string} file */
  const versions = (file) => {
    /** @type {{ packages: Record<string, { version?: string, optional?: boolean }> }} */
    const lock = JSON.parse(readFileSync(join(root, file), 'utf8'));
    return lock.packages;
  };
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = versions('node_modules/.package-lock.json');
  return Object.entries(versions('package-lock.json')).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

export function installDependencies() {
  console.log('Installing dependencies. This takes about a minute, once.');
  runNpm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}

export function setUp() {
  if (!installedAsLocked()) installDependencies();
  runNode('scripts/build.js');
}
