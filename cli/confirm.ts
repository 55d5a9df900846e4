import { createInterface } from 'node:readline/promises';
import { Failure } from '../shared/failure';
import type { CommonOptions } from './options';

export const canAsk = ({ json }: CommonOptions): boolean => !json && process.stdin.isTTY;

export async function ask(question: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${question} `).catch(() => '');
  terminal.close();
  return answer.trim().toLowerCase();
}

/** Throws a Failure unless the user agrees, now or with --yes. */
export async function confirm(question: string, options: CommonOptions & { yes?: boolean }): Promise<void> {
  if (options.yes) return;
  if (!canAsk(options))
    throw new Failure('Nothing was changed, since there is no terminal to ask on. Add --yes to go ahead.');
  if (!/^y(es)?$/.test(await ask(`${question} [y/N]`))) throw new Failure('Nothing was changed.', 'refused');
}
