import { readBytes } from '../../electron/files/read';
import { checkWorkspace } from '../../shared/check/workspace';
import { EventFault, readEvent } from '../../shared/engine/event';
import { resultOf } from '../../shared/engine/result';
import type { ClientEvent } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { isError, isOfTracing, type Problem } from '../../shared/problem';
import { countOf, quote, sentence } from '../../shared/text/wording';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { describeProblem } from '../problems';
import { replay } from '../run/replay';
import { traceLines } from '../run/trace-text';
import { withRuntime, workspaceOf } from '../workspace';

interface Options extends CommonOptions {
  topic?: string;
  payload?: string;
  payloadFile?: string;
  clientId?: string;
  qos?: string;
  retain?: boolean;
  property?: string[];
  encode?: boolean;
  input?: string;
  summary?: boolean;
}

function eventOf({
  topic,
  payload,
  payloadFile,
  clientId,
  qos = '0',
  retain,
  property = [],
  summary,
}: Options): ClientEvent {
  if (topic === undefined || (payload === undefined && payloadFile === undefined)) {
    throw new Failure('Give --topic with --payload or --payload-file, or replay a capture with --input.');
  }
  if (summary) throw new Failure('--summary goes with --input.');
  const userProperties = property.map((pair) => {
    const [, name, value] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new Failure(`--property takes NAME=VALUE, not ${quote(pair)}.`);
    return { name, value };
  });
  try {
    const event = readEvent({
      topic,
      payload: payload ?? '',
      clientId,
      qos: Number(qos),
      retain,
      userProperties,
    });
    // A payload is bytes, so its file is taken exactly as it is.
    return payloadFile === undefined || !event.message
      ? event
      : { ...event, message: { ...event.message, payload: readBytes(payloadFile) } };
  } catch (error) {
    throw error instanceof EventFault ? new Failure(sentence(error.message)) : error;
  }
}

/** A draft with errors may be left out, or run otherwise than meant, which the result alone would not show. */
function mention(problems: Problem[]): void {
  const errors = problems.filter((problem) => isError(problem) && !isOfTracing(problem));
  for (const error of errors.slice(0, 3)) printAside(describeProblem(error));
  if (errors.length > 3)
    printAside(`There are ${countOf(errors.length - 3, 'more error')}: see "sluice check".`);
}

export async function run(options: Options): Promise<void> {
  const event = options.input === undefined ? eventOf(options) : undefined;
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
