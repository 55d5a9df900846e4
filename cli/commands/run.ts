import { checkWorkspace } from '../../shared/check/workspace';
import { defaultClientId } from '../../shared/engine/event';
import { resultOf } from '../../shared/engine/result';
import type { ClientEvent } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { isError, isOfTracing, type Problem } from '../../shared/problem';
import { countOf } from '../../shared/text/wording';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import { messageOfOptions, type MessageOptions } from '../message';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { describeProblem } from '../problems';
import { replay } from '../run/replay';
import { traceLines } from '../run/trace-text';
import { withRuntime, workspaceOf } from '../workspace';

interface Options extends CommonOptions, MessageOptions {
  input?: string;
  summary?: boolean;
}

function oneEvent(options: Options): ClientEvent {
  const message = messageOfOptions(options, ', or replay a capture with --input');
  if (options.summary) throw new Failure('--summary goes with --input.');
  return { type: 'publish', clientId: options.clientId ?? defaultClientId, message };
}

/** A draft with errors may be left out, or run otherwise than meant, which the result alone would not show. */
function mention(problems: Problem[]): void {
  const errors = problems.filter((problem) => isError(problem) && !isOfTracing(problem));
  for (const error of errors.slice(0, 3)) printAside(describeProblem(error));
  if (errors.length > 3)
    printAside(`There are ${countOf(errors.length - 3, 'more error')}: see "sluice check".`);
}

export async function run(options: Options): Promise<void> {
  const event = options.input === undefined ? oneEvent(options) : undefined;
  await withRuntime(async (runtime) => {
    // The worker starts while the files are read.
    runtime.on(emptyWorkspace);
    const store = workspaceOf(options);
    const jobs = runtime.on(store.current());
    const running = event
      ? jobs.run([event], options.encode ?? false)
      : replay(jobs, options.input ?? '', options);
    mention([...store.unreadable(), ...checkWorkspace(store.current())]);
    const [trace] = (await running)?.traces ?? [];
    if (trace && options.json) printJson(resultOf(trace));
    else if (trace) print(...traceLines(trace));
  });
}
