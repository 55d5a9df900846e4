import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';

const built = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
export const builtCommand = [process.execPath, built];

interface Options {
  cwd?: string;
  /** The user's folder. Without it, the command cannot write per-user files. */
  home?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array | Readable;
  /** Another install's command, or one with more before it. */
  program?: string[];
}

/** Starts the built `sluice` command. */
export function startSluice(args: string[], { cwd, home, env, input, program = builtCommand }: Options = {}) {
  const child = spawn(program[0], [...program.slice(1), ...args], {
    cwd,
    env: { ...process.env, SLUICE_KEYCHAIN: 'off', SLUICE_HOME: home ?? `${built}/none`, ...env },
  });
  child.stdin.on('error', () => undefined);
  if (input instanceof Readable) input.pipe(child.stdin);
  else child.stdin.end(input);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([status]) => ({
    status: status as number | null,
    ...output,
    get json() {
      return JSON.parse(output.stdout);
    },
  }));
  const line = once(createInterface(child.stdout), 'line').then(([text]) => text as string);
  return {
    output,
    ended,
    firstLine: () =>
      Promise.race([
        line,
        ended.then(({ stderr }) => Promise.reject(new Error(`sluice ended early: ${stderr}`))),
      ]),
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Runs the built `sluice` command to its end. */
export const sluice = (args: string[], options?: Options) => startSluice(args, options).ended;
