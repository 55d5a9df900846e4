// The app with its renderer served by Vite, so that an edit shows at once. None of this is in dist/ or in a package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { findElectron } from './find-electron.js';
import { root } from './root.js';
import { setUp } from './set-up.js';

const { values: options, positionals } = parseArgs({
  options: { browser: { type: 'boolean' }, 'no-open': { type: 'boolean' } },
  allowPositionals: true,
  strict: false,
});
const workspace = positionals.slice(0, 1).map((folder) => resolve(process.env.INIT_CWD ?? '', folder));
const chromiumSwitches = process.argv.slice(2).filter((argument) => /^--(?!no-open$|$)/.test(argument));

setUp();
// A fresh clone has no libraries until it is set up.
const { startDevServer } = await import('./dev-server.js');

/**
 * This script and its child end together.
 * @template {import('node:child_process').ChildProcess} Child
 * @param {Child} child
 */
function follow(child) {
  // A terminal sends Ctrl+C to the child itself, which saves before it ends.
  process.on('SIGINT', () => undefined).on('SIGTERM', () => child.kill());
  child.on('exit', (status) => process.exit(status ?? 1));
  return child;
}

function usableElectron() {
  try {
    if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
      throw new Error('There is no display.');
    if (process.getuid?.() === 0) throw new Error("Chromium's sandbox does not run as root.");
    return findElectron();
  } catch (error) {
    console.log(`Using the browser in place of Electron. ${error instanceof Error ? error.message : ''}`);
    return undefined;
  }
}

/** @param {string} electron */
async function runInElectron(electron) {
  const env = { ...process.env, SLUICE_DEV_SERVER: await startDevServer() };
  const args = [join(root, 'scripts/dev-shell.js'), ...workspace, ...chromiumSwitches];
  follow(spawn(electron, args, { stdio: 'inherit', env }));
}

async function runInBrowser() {
  const args = [join(root, 'dist/node/cli.js'), 'open', ...workspace, '--browser', '--no-open', '--json'];
  const host = follow(spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
  process.on('exit', () => host.kill());
  const [line] = await once(createInterface(host.stdout), 'line');
  const { origin, hash } = new URL(JSON.parse(line).url);
  const url = `${await startDevServer(origin)}/${hash}`;
  console.log(`Sluice is at ${url}\nPress Ctrl+C to stop it.`);
  if (options['no-open']) return;
  const { default: open } = await import('open');
  // Where no browser starts, the printed address still serves.
  (await open(url).catch(() => undefined))?.on('error', () => undefined);
}

const electron = options.browser ? undefined : usableElectron();
await (electron ? runInElectron(electron) : runInBrowser());
