import { GitFailure, startGit } from './program';

/** Reads a repository's objects through one `git cat-file`, to which any number of questions may be open. */

export interface GitObject {
  id: string;
  type: string;
  bytes: Buffer;
}

export interface ObjectReader {
  /** `name` is an id, or such as `HEAD:path`. Undefined if there is no such object. */
  read(name: string): Promise<GitObject | undefined>;
  close(): Promise<void>;
}

interface Question {
  resolve(object: GitObject | undefined): void;
  reject(error: Error): void;
}

export function openObjects(folder: string): ObjectReader {
  const { stdin, stdout, ended } = startGit(folder, ['cat-file', '--batch']);
  const questions = new Map<number, Question>();
  let [asked, answered] = [0, 0];
  let failure: Error | undefined;
  const over = ended
    .then(
      () => new GitFailure('Git ended without an answer.'),
      (error: unknown) => error as Error,
    )
    .then((error) => {
      failure = error;
      for (const question of questions.values()) question.reject(error);
    });

  // Chunks are joined only once they hold the next answer, so a large object is copied once.
  let chunks: Buffer[] = [];
  let [length, needed] = [0, 0];
  stdout.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    if ((length += chunk.length) < needed) return;
    let rest = Buffer.concat(chunks);
    needed = 0;
    for (let end = rest.indexOf('\n'); end !== -1; end = rest.indexOf('\n')) {
      const [, id, type = '', size] = /^([0-9a-f]+) (\w+) (\d+)$/.exec(rest.toString('latin1', 0, end)) ?? [];
      const total = end + 1 + (id ? Number(size) + 1 : 0);
      if (rest.length < total) {
        needed = total;
        break;
      }
      questions
        .get(answered)
        ?.resolve(id ? { id, type, bytes: rest.subarray(end + 1, total - 1) } : undefined);
      questions.delete(answered++);
      rest = rest.subarray(total);
    }
    [chunks, length] = [[rest], rest.length];
  });

  return {
    read: (name) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        // Questions are lines.
        if (/[\r\n]/.test(name)) return resolve(undefined);
        questions.set(asked++, { resolve, reject });
        if (!stdin.writableCorked) {
          stdin.cork();
          setImmediate(() => stdin.uncork());
        }
        stdin.write(`${name}\n`);
      }),
    close() {
      stdin.end();
      return over;
    },
  };
}

export interface TreeEntry {
  name: string;
  id: string;
  isFolder: boolean;
}

/** Links and submodules are left out. */
export function entriesOf({ id, bytes }: GitObject): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (let at = 0; at < bytes.length;) {
    const space = bytes.indexOf(' ', at);
    const end = bytes.indexOf(0, space);
    const mode = bytes.toString('latin1', at, space);
    at = end + 1 + id.length / 2;
    const isFolder = /^0?40000$/.test(mode);
    if (isFolder || mode.startsWith('100'))
      entries.push({
        name: bytes.toString('utf8', space + 1, end),
        id: bytes.toString('hex', end + 1, at),
        isFolder,
      });
  }
  return entries;
}
