import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { entriesOf, openObjects, type GitObject } from './objects';
import { GitFailure, runGit } from './program';

/** The history of one folder of a checkout. Paths are relative to that folder, with forward slashes. */

export interface FileTouch {
  commit: string;
  path: string;
  isDeletion: boolean;
  /** The ids of its content before and after. */
  blobs: string[];
}

export interface Content {
  /** Equal ids mean equal content. */
  id: string;
  /** The file, or each one in the folder. */
  files(): Promise<[path: string, bytes: Buffer][]>;
}

export interface Repository {
  head: string;
  isShallow: boolean;
  /** What the checkout's commits changed, newest first, in pages that grow. A page is read when it is first asked for. */
  ancestors(): AsyncGenerator<FileTouch[]>;
  /** What the commits changed that a branch or tag has, and the checkout lacks. */
  others(): Promise<FileTouch[]>;
  /** The last commit that it shares with the checkout. */
  forkOf(commit: string): Promise<string | undefined>;
  contentAt(revision: string, path: string): Promise<Content | undefined>;
  blob(id: string): Promise<Buffer | undefined>;
  close(): Promise<void>;
}

const firstPage = 32;
const growth = 8;

function isInCheckout(folder: string): boolean {
  for (let at = realpathSync(folder); ; at = dirname(at)) {
    if (existsSync(join(at, '.git'))) return true;
    if (dirname(at) === at) return false;
  }
}

/** Reads `diff-tree --raw -z`: a commit's id, and then a description and a path for each file. */
function touchesIn(output: string, prefix: string): FileTouch[] {
  const touches: FileTouch[] = [];
  const fields = output.split('\0');
  for (let at = 0, commit = ''; at < fields.length; at++) {
    const field = fields[at] ?? '';
    if (!field.startsWith(':')) commit = field.trim();
    else {
      const blobs = field.split(' ').filter((word) => word.length >= 40 && /[^0]/.test(word));
      touches.push({
        commit,
        path: (fields[++at] ?? '').slice(prefix.length),
        isDeletion: /D$/.test(field),
        blobs,
      });
    }
  }
  return touches;
}

/** Commits never change, and the app plans after each edit. The pages of the last checkout, each with its commits. */
let lastPages: { key: string; pages: Map<string, { commits: string; touches: FileTouch[] }> } | undefined;

/**
 * Undefined if `marker`, a file of the folder, is not in the checked-out commit. Only changes in `places` are
 * listed. Throws a GitFailure, and so may each of its calls.
 */
export async function openRepository(
  folder: string,
  marker: string,
  places: readonly string[],
): Promise<Repository | undefined> {
  if (!isInCheckout(folder)) return undefined;
  const answer = await runGit(folder, ['rev-parse', '--is-shallow-repository', '--show-prefix']);
  const [shallow, prefix = ''] = answer.split('\n');
  const objects = openObjects(folder);
  const [head, merging, marked] = await Promise.all(
    ['HEAD', 'MERGE_HEAD', `HEAD:${prefix}${marker}`].map((name) => objects.read(name)),
  );
  if (!head || !marked) return objects.close().then(() => undefined);
  // While a merge waits for its commit, the files already come from both sides.
  const tips = [head.id, ...(merging ? [merging.id] : [])];

  const isShallow = shallow === 'true';
  const key = JSON.stringify([folder, prefix, tips, places, isShallow]);
  // A shallow clone can get more history under the same commit.
  if (lastPages?.key !== key || isShallow) lastPages = { key, pages: new Map() };
  const { pages } = lastPages;
  const listCommits = (...selection: string[]): Promise<string> =>
    runGit(folder, ['rev-list', ...selection, '--']);

  async function readPage(name: string, commits: string): Promise<{ commits: string; touches: FileTouch[] }> {
    const known = pages.get(name);
    if (known?.commits === commits) return known;
    const flags = ['--stdin', '-r', '-c', '--root', '--raw', '--no-abbrev', '--no-renames', '-z'];
    const output = commits && (await runGit(folder, ['diff-tree', ...flags, '--', ...places], commits));
    const page = { commits, touches: touchesIn(output, prefix) };
    pages.set(name, page);
    return page;
  }

  const asked = new Map<string, Promise<unknown>>();
  function once<T>(question: string, work: () => Promise<T>): Promise<T> {
    if (!asked.has(question)) asked.set(question, work());
    return asked.get(question) as Promise<T>;
  }
  const read = (name: string): Promise<GitObject | undefined> => once(name, () => objects.read(name));

  async function filesIn(object: GitObject | undefined, path: string): Promise<[string, Buffer][]> {
    if (object?.type !== 'tree') return object?.type === 'blob' ? [[path, object.bytes]] : [];
    const inner = entriesOf(object).map(async ({ name, id }) => filesIn(await read(id), `${path}/${name}`));
    return (await Promise.all(inner)).flat();
  }

  return {
    head: head.id,
    isShallow,
    async *ancestors() {
      for (let skip = 0, size = firstPage; ; skip += size, size *= growth) {
        const name = `--skip=${skip}`;
        const { commits, touches } =
          pages.get(name) ??
          (await once(name, async () =>
            readPage(name, await listCommits(name, `--max-count=${size}`, ...tips)),
          ));
        yield touches;
        // Each is an id and a line end.
        if (commits.length < size * (head.id.length + 1)) return;
      }
    },
    others: () =>
      once('--others', async () => {
        const commits = await listCommits('--branches', '--remotes', '--tags', '--not', ...tips);
        return (await readPage('--others', commits)).touches;
      }),
    forkOf: (commit) =>
      once(`--fork ${commit}`, () =>
        runGit(folder, ['merge-base', commit, ...tips]).then(
          (id) => id.trim(),
          // Histories that share nothing, as far as this clone can see.
          (error: unknown) => (error instanceof GitFailure ? undefined : Promise.reject(error as Error)),
        ),
      ),
    async contentAt(revision, path) {
      const object = await read(`${revision}:${prefix}${path}`);
      return object && { id: object.id, files: () => filesIn(object, path) };
    },
    blob: async (id) => (await read(id))?.bytes,
    close: () => objects.close(),
  };
}
