import { rm } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import type { ClientConfig } from '../../electron/brokers/client-config';
import { newCapturePath, openCapture } from '../../electron/traffic/captures';
import { createRecorder } from '../../electron/traffic/recorder';
import type { Recorded } from '../../shared/api/traffic';
import { Failure } from '../../shared/failure';
import type { Qos } from '../../shared/mqtt/message';
import { countOf } from '../../shared/text/wording';
import type { BrokerOptions } from '../broker';
import { printAside, printJson } from '../output';
import { accessOf } from '../traffic/access';
import { listenUntilStopped } from '../traffic/listen';
import { workspaceOf } from '../workspace';

interface Options extends BrokerOptions {
  topic?: string[];
  qos: string;
  retained: boolean;
  out?: string;
  append?: boolean;
  save?: boolean;
  count?: number;
  duration?: number;
}

/** Rejects if it cannot start. What ends it early comes back as `failure`, beside what was written until then. */
async function record(
  clientConfig: ClientConfig,
  output: Writable,
  name: string,
  options: Options,
): Promise<Recorded & { failure?: Failure }> {
  const { topic: filters = ['#'], count, duration } = options;
  let stop: (failure: Failure) => void = () => undefined;
  const stopped = new Promise<Failure>((resolve) => (stop = resolve));
  const recorder = createRecorder(output, name, stop);
  const failure = await listenUntilStopped(
    clientConfig,
    {
      filters,
      qos: Number(options.qos) as Qos,
      retained: options.retained ? 'too' : 'not',
      verb: 'Recording',
      count,
      duration,
      stopped,
      isQuiet: output === process.stdout && process.stdout.isTTY,
    },
    (message) => recorder.add(message),
  );
  await recorder.finish();
  return { ...recorder.counts, failure };
}

export async function capture(options: Options): Promise<void> {
  const { clientConfig } = await accessOf(options);
  const named = options.out === '-' ? undefined : options.out;
  if (options.append && named === undefined) throw new Failure('--append goes with --out.');
  const path = options.save
    ? await newCapturePath(workspaceOf(options).folder, clientConfig.connection.name)
    : named;
  const file = path === undefined ? undefined : await openCapture(path, options);
  const recording = record(clientConfig, file ?? process.stdout, path ?? 'standard output', options);
  const { failure, ...counts } = await recording
    .finally(() => new Promise((resolve) => (file ? file.close(resolve) : resolve(undefined))))
    .catch(async (error: unknown) => {
      // An empty file would be in the way of the next attempt.
      if (path !== undefined && !options.append) await rm(path, { force: true });
      throw error;
    });
  printAside(`Recorded ${countOf(counts.written, 'message')}${path === undefined ? '' : ` to ${path}`}.`);
  if (counts.skipped > 0) {
    printAside(
      `warning: Skipped ${countOf(counts.skipped, 'message')}: too large, or faster than they could be written.`,
    );
    process.exitCode = 1;
  }
  if (failure) throw failure;
  if (options.json && path !== undefined) printJson({ file: path, ...counts });
}
