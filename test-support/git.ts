import { execFileSync } from 'node:child_process';
import { devNull } from 'node:os';

/** Real git, without the settings of whoever runs the tests. */
export const git = (folder: string, ...args: string[]) => gitWith('', folder, ...args);

function gitWith(input: string, folder: string, ...args: string[]) {
  const settings = [
    'user.name=Test',
    'user.email=test@example.com',
    'init.defaultBranch=main',
    'gc.auto=0',
    'maintenance.auto=false',
  ];
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
  return execFileSync('git', ['-C', folder, ...settings.flatMap((setting) => ['-c', setting]), ...args], {
    env: {
      ...Object.fromEntries(inherited),
      GIT_CONFIG_GLOBAL: devNull,
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_EDITOR: 'true',
    },
    input,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

/** Adds a commit on main for each set of files, far quicker than `git commit`, and checks out the last. */
export function commitMany(folder: string, commits: readonly Record<string, unknown>[]) {
  const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const parent = git(folder, 'for-each-ref', '--format=from %(objectname)', 'refs/heads/main');
  const stream = commits.map((files, at) =>
    [
      `commit refs/heads/main\ncommitter Test <test@example.com> ${1_700_000_000 + at} +0000\n${data('Edit')}`,
      at === 0 && parent ? `${parent}\n` : '',
      ...Object.entries(files).map(
        ([path, value]) => `M 644 inline ${path}\n${data(`${JSON.stringify(value, null, 2)}\n`)}`,
      ),
    ].join(''),
  );
  gitWith(stream.join(''), folder, 'fast-import', '--quiet');
  git(folder, 'reset', '--hard', '--quiet');
}
