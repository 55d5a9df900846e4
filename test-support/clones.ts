import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { preparePlan } from '../electron/publish/prepare';
import { choiceFault, chooseSteps, type StepFlags } from '../shared/publish/choose';
import { labelOfConflict, stepKeys } from '../shared/publish/step';
import { temporaryFolder } from './folders';
import { git } from './git';
import { publisherAt, sharedRuntime } from './publisher';
import { testSandbox } from './sandbox';
import { frontOf, policy, schema } from './team';
import { writeFiles } from './write-files';

export const teamFiles = {
  ...schema('s', 'one'),
  ...policy('p', 'one'),
  ...policy('q', 'one'),
  ...policy('z', 'one'),
};

const runtime = sharedRuntime();

interface Options {
  files?: Record<string, unknown>;
  /** Where the workspace lies in the repository. */
  subfolder?: string;
  environment?: string;
  /** For `git init`. */
  init?: string[];
}

/** A bare repository and a broker. Its first commit is published, by the clone `a`. */
export async function team({ files = teamFiles, subfolder = '', environment, init = [] }: Options = {}) {
  const broker = await testSandbox();
  const front = await frontOf(broker);
  const [origin, first] = [temporaryFolder(), temporaryFolder()];
  git(origin, 'init', '--bare', ...init);
  git(first, 'init', ...init);
  git(first, 'remote', 'add', 'origin', origin);
  writeFiles(join(first, subfolder), { 'sluice.json': { formatVersion: 1, name: 'Team' }, ...files });

  async function open(
    root: string,
    { address = front.url, ...options }: { address?: string; environment?: string } = {},
  ) {
    const folder = join(root, subfolder);
    const mine = await publisherAt(folder, address, { runtime, environment, ...options });
    async function run(...args: string[]) {
      try {
        return git(folder, ...args);
      } finally {
        await mine.target.store.refresh();
      }
    }
    async function commit(changes = {}) {
      await mine.write(changes);
      git(folder, 'add', '--all');
      git(folder, 'commit', '--allow-empty', '-m', 'Edit');
    }
    return {
      ...mine,
      root,
      folder,
      git: run,
      commit,
      async push(changes = {}) {
        await commit(changes);
        git(folder, 'push', '--set-upstream', 'origin', 'main');
      },
      gitPull: (...args: string[]) => run('pull', '--no-rebase', ...args),
      /** Such as `update p` or `hotfix q`. */
      steps: async () =>
        (await mine.plan()).steps.map(
          ({ action, conflict, id }) => `${conflict ? labelOfConflict(conflict) : action} ${id}`,
        ),
      /** As `sluice publish --yes` does. `status` is `refused` or `unchanged` if nothing ran. */
      async publish(flags: StepFlags = {}) {
        const prepared = await preparePlan(mine.target);
        const { steps, notes } = chooseSteps(prepared.plan, flags);
        const plan = { ...prepared.plan, steps };
        const fault = choiceFault(plan, flags);
        const run =
          fault || steps.length === 0 ? undefined : await mine.apply({ ...prepared, plan }, stepKeys(steps));
        return { status: fault ? 'refused' : 'unchanged', ...run, fault, notes };
      },
    };
  }

  function checkOut(...args: string[]) {
    const root = temporaryFolder();
    git(root, 'clone', ...args, pathToFileURL(origin).href, '.');
    return root;
  }

  const a = await open(first);
  await a.push();
  await a.publish();
  await a.push();
  return { broker, front, a, open, checkOut, clone: (...args: string[]) => open(checkOut(...args)) };
}

export type Clone = Awaited<ReturnType<typeof team>>['a'];
