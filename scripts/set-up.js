// Takes a fresh clone to a built app. It imports only Node's own modules, since nothing else is there yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

/**
 * Runs a program from the checkout's top, and exits with its status if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [more] More environment variables.
 */
export function run(program, args, more) {
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...more },
  });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} script
 * @param {string[]} args
 */
export const runNode = (script, args = []) => run(process.execPath, [script, ...args]);

/** @param {string[]} args */
export function runNpm(args, node = process.execPath) {
  // npm names its own entry script; running that avoids a shell and Windows' npm.cmd.
  const npm = process.env.npm_execpath;
  if (!npm) {
    console.error('Run this through npm, as in "npm start" or "npm test".');
    process.exit(2);
  }
  run(node, [npm, ...args]);
}

/**
 * @param {'browser' | 'electron' | 'installed' | 'pictures'} project
 * @param {string[]} args More for Playwright.
 */
export function runJourneys(project, args) {
  const playwright = ['node_modules/@playwright/test/cli.js', 'test', `--project=${project}`, ...args];
  if (project !== 'browser' && process.getuid?.() === 0)
    run('.ci/unprivileged', [process.execPath, ...playwright]);
  else run(process.execPath, playwright);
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

/** SLUICE_BUILT says that the build is current, to this and to the test runners. */
export function setUp() {
  if (process.env.SLUICE_BUILT) return;
  if (!installedAsLocked()) installDependencies();
  runNode('scripts/build.js');
  process.env.SLUICE_BUILT = '1';
}
