import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, test } from 'vitest';
import { temporaryFolder } from '../test-support/folders';
import { expectMainJob } from '../test-support/installed';

// Without the settings that `npm run` passes down, as in a user's terminal.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_|global_)?prefix|package_|lifecycle_)/.test(name),
  ),
);
const npm = (...args: string[]) =>
  execFileSync('npm', [...args, '--loglevel=error'], { env, encoding: 'utf8' });

function installGlobally(...args: string[]) {
  const prefix = temporaryFolder();
  npm('install', '--global', '--prefix', prefix, '--prefer-offline', '--no-audit', '--no-fund', ...args);
  return join(prefix, 'bin/sluice');
}

describe.skipIf(process.platform === 'win32')(
  'sluice does the main job, installed',
  { timeout: 400_000 },
  () => {
    test('from npm pack', async () => {
      const folder = temporaryFolder();
      const file = npm('pack', '--pack-destination', folder).trim().split('\n').at(-1);
      await expectMainJob(installGlobally(join(folder, file)));
    });

    // This takes what is committed, not what is being edited.
    test('from a git URL', async () => {
      const commit = execFileSync('git', ['rev-parse', 'HEAD'], { encoding: 'utf8' }).trim();
      await expectMainJob(
        installGlobally('--install-links', `git+${pathToFileURL(process.cwd()).href}#${commit}`),
      );
    });
  },
);
