import { defaultClientId } from '../../shared/engine/event';
import { resultOf } from '../../shared/engine/result';
import { whyNotEncoded } from '../../shared/engine/schemas-for';
import type { ClientEvent } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { policySetOf } from '../../shared/workspace/policy-set';
import { workspaceWithAllValues } from '../environment';
import { messageOfOptions, type MessageOptions } from '../message';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { reportDraftErrors } from '../run/draft-errors';
import { checkCsvPath, type CsvOptions } from '../run/offenders-file';
import { replay } from '../run/replay';
import { withRuntime } from '../workspace';

interface Options extends CommonOptions, MessageOptions, CsvOptions {
  summary?: boolean;
}

function oneEvent(options: Options): ClientEvent {
  const message = messageOfOptions(options, ', or replay a capture with --input');
  if (options.summary) throw new Failure('--summary goes with --input.');
  if (options.offendersCsv !== undefined) throw new Failure('--offenders-csv goes with --input.');
  return { type: 'publish', clientId: options.clientId ?? defaultClientId, message };
}

export async function run(options: Options): Promise<void> {
  const event = options.input === undefined ? oneEvent(options) : undefined;
  checkCsvPath(options);
  await withRuntime(async (runtime) => {
    const store = workspaceWithAllValues(options);
    const jobs = runtime.on(store.current());
    const running = event
      ? jobs.run([event], options.encode ?? false)
      : replay(jobs, { path: options.input ?? '', topic: options.topic }, options);
    reportDraftErrors(store);
    const [trace] = (await running)?.traces ?? [];
    const unencoded =
      options.encode && event?.message && whyNotEncoded(policySetOf(store.current()), event.message);
    if (unencoded) trace?.warnings.push(`The payload was not encoded: ${unencoded}.`);
    if (unencoded && options.json) printAside(`warning: The payload was not encoded: ${unencoded}.`);
    if (trace && options.json) printJson(resultOf(trace));
    else if (trace) print(...(await import('../run/trace-text')).traceLines(trace));
  });
}
