// Builds a .deb on the tests' Electron, installs it, runs the journeys that are for an installed app, and removes it.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { findElectron, toolsFolder } from './find-electron.js';
import { root } from './root.js';
import { run, runJourneys, runNpm, setUp } from './set-up.js';

/** @param {string} message */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

const isInstalled = () =>
  spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', 'sluice']).stdout.toString() ===
  'installed';
/** It marks the package as the tests' own, and stands for the settings that a release gives. */
const homepage = 'https://sluice.invalid/test-package';

/** @param {string[]} args */
function dpkg(...args) {
  const [program = '', ...rest] = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'dpkg', ...args];
  execFileSync(program, rest, {
    stdio: 'inherit',
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` },
  });
}

/** @param {string} folder */
function makePackage(folder) {
  const { version } = JSON.parse(readFileSync(join(root, 'node_modules/electron/package.json'), 'utf8'));
  // Forge looks for the pinned version's zip, whichever is in it.
  const zip = join(folder, `electron-v${version}-linux-${process.arch}.zip`);
  execFileSync('zip', ['-0', '--quiet', '--recurse-paths', '--symlinks', zip, '.'], {
    cwd: dirname(findElectron()),
  });
  run('node_modules/.bin/electron-forge', ['make', '--targets', 'deb'], {
    SLUICE_TEST_PACKAGE: folder,
    SLUICE_HOMEPAGE: homepage,
  });
  const made = join(folder, 'out/make/deb', process.arch);
  return join(made, readdirSync(made)[0] ?? '');
}

if (!existsSync('/usr/bin/dpkg')) refuse('This suite installs a .deb, so it needs Debian or Ubuntu.');
if (isInstalled() && !execFileSync('dpkg', ['--status', 'sluice']).includes(homepage))
  refuse('Sluice is installed on this machine, and this suite would remove it. Remove it yourself first.');

setUp();
const { PATH } = process.env;
if (Number(process.versions.node.split('.')[0]) < 24) {
  run('.ci/tools', []);
  process.env.PATH = [join(toolsFolder, 'conda/bin'), PATH].join(delimiter);
  // On Node 20, npm leaves out the deb maker.
  if (!existsSync(join(root, 'node_modules/electron-installer-debian')))
    runNpm(
      ['install', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund'],
      join(toolsFolder, 'conda/bin/node'),
    );
}

const folder = mkdtempSync(join(tmpdir(), 'sluice-package-'));
process.on('exit', () => {
  rmSync(folder, { recursive: true, force: true });
  if (isInstalled()) dpkg('--purge', 'sluice');
});
const deb = makePackage(folder);
process.env.PATH = PATH;
dpkg('--install', deb);
runJourneys('installed', process.argv.slice(2));

const files = execFileSync('dpkg', ['--listfiles', 'sluice'], { encoding: 'utf8' }).split('\n');
dpkg('--remove', 'sluice');
const left = files.filter((path) => path.includes('sluice') && existsSync(path));
if (left.length > 0) refuse(`Removing the package left these behind:\n${left.join('\n')}`);
