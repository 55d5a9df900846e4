import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { dirname } from 'node:path';
import { Failure } from '../../shared/failure';
import { shorten } from '../../shared/text/wording';
import { codeOf } from '../files/failure';

/**
 * Runs the user's own git, with no shell. Only its plumbing commands are used: they write nothing, and their output
 * does not depend on settings such as pagers, colours, quoting or the display of signatures.
 */

/** Why git gives no answer, as a sentence. */
export class GitFailure extends Failure {}

const timeoutMilliseconds = 120_000;

/** A hook sets the first ones for its own repository, and they would hide where the workspace lies in it. */
const misleading = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|FLUSH|\w+_PATHSPECS)$/i;

function failureOf(stderr: string): GitFailure {
  const trust = /git config --global --add safe\.directory .+/.exec(stderr)?.[0];
  if (trust)
    return new GitFailure(
      `Git does not trust a repository that another user owns. If you do, run: ${trust.trim()}`,
    );
  const cause = /^fatal: (.+)/m.exec(stderr)?.[1] ?? stderr.trim();
  return new GitFailure(cause ? `Git says: ${shorten(cause, 200)}` : 'Git ended without an answer.');
}

export interface GitProcess extends Pick<ChildProcessWithoutNullStreams, 'stdin' | 'stdout'> {
  /** Rejects with a GitFailure. */
  ended: Promise<void>;
}

export function startGit(folder: string, args: readonly string[]): GitProcess {
  const inherited = Object.entries(process.env).filter(([name]) => !misleading.test(name));
  const child = spawn('git', ['-C', folder, '-c', 'core.fsmonitor=false', ...args], {
    // Windows looks for a program in the working folder first, and that may be someone else's workspace.
    cwd: dirname(process.execPath),
    env: { ...Object.fromEntries(inherited), LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0' },
    windowsHide: true,
  });
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-4000)));
  child.stdin.on('error', () => undefined);
  const timer = setTimeout(() => child.kill(), timeoutMilliseconds);
  const ended = new Promise<void>((resolve, reject) => {
    child.on('error', (error) =>
      reject(
        new GitFailure(
          codeOf(error) === 'ENOENT' ? 'Git is not installed.' : `Git does not start: ${error.message}`,
        ),
      ),
    );
    child.on('close', (status) => (status === 0 ? resolve() : reject(failureOf(stderr))));
  }).finally(() => clearTimeout(timer));
  return { stdin: child.stdin, stdout: child.stdout, ended };
}

export async function runGit(folder: string, args: readonly string[], input = ''): Promise<string> {
  const { stdin, stdout, ended } = startGit(folder, args);
  const chunks: Buffer[] = [];
  stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
  stdin.end(input);
  await ended;
  return Buffer.concat(chunks).toString();
}
