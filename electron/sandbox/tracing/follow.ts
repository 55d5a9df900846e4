import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../../shared/failure';
import { readText } from '../../files/read';
import type { Sandbox } from '../sandbox';
import { TracingFiles, type TracingPlan } from './plan';

// Two small files are cheaper to read again than to watch, and no way of saving them can be missed.
const pollMilliseconds = 400;

export type Choices = Pick<TracingPlan, 'tracesAll' | 'allowed'>;

/** The files of a folder that is named on the command line. They must be valid to begin with. */
export function filesIn(folder: string): TracingFiles {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Failure(`Cannot trace by ${folder}: it is not a folder.`);
  const files = new TracingFiles((name) =>
    existsSync(join(folder, name)) ? readText(join(folder, name)) : undefined,
  );
  files.refresh();
  const [fault] = files.faults;
  if (fault) throw new Failure(`Cannot trace by ${folder}: ${fault}`);
  if (!files.hasAny) throw new Failure(`Cannot trace by ${folder}: it has no config.xml and no tracing.xml.`);
  return files;
}

/** Has the sandbox obey the files until it stops. Call the result after a change to `choices`. */
export async function followTracing(
  sandbox: Sandbox,
  files: TracingFiles,
  choices: Choices,
): Promise<() => Promise<void>> {
  let applied: string | undefined;

  async function apply(): Promise<void> {
    const plan = files.hasAny || choices.tracesAll ? { ...files.settings, ...choices } : undefined;
    if (JSON.stringify(plan) === applied) return;
    applied = JSON.stringify(plan);
    await sandbox.setTracing(plan);
  }

  function poll(): Promise<void> | undefined {
    const before = files.faults;
    if (!files.refresh()) return undefined;
    for (const fault of files.faults)
      if (!before.includes(fault)) sandbox.log('WARN', `Tracing stays as it was, because of ${fault}`);
    return apply();
  }

  await (poll() ?? apply());
  // A worker that is being replaced gets the plan when it starts.
  const timer = setInterval(() => void poll()?.catch(() => undefined), pollMilliseconds);
  sandbox.stopped.addEventListener('abort', () => clearInterval(timer));
  return apply;
}
