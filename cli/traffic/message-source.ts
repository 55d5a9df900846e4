import { readCapture } from '../../electron/capture/read-capture';
import { nameOfCapture } from '../../shared/capture/source';
import type { ClientEvent } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { shareOf } from '../../shared/replay/tally';
import { countOf } from '../../shared/text/wording';
import { wasCancelled } from '../cancel';
import { printAside, showProgress } from '../output';

/** The messages of a command that takes `--input`, or `--broker` and `--duration`. */

export interface SourceOptions {
  input?: string;
  broker?: string;
  topic?: string[];
  duration?: number;
  onConnectionLost?: () => void;
}

/** `line` is the event's place in a capture. */
export type TakeEvent = (event: ClientEvent, line?: number) => void;

const maxReportedLines = 20;

async function readInput(
  path: string,
  [topic, another]: string[],
  take: TakeEvent,
  signal: AbortSignal,
): Promise<void> {
  if (another !== undefined) throw new Failure('With --input, give --topic only once.');
  const name = nameOfCapture({ path });
  let [events, skipped] = [0, 0];
  const batches = readCapture(
    { path, topic },
    {
      note: (text) => printAside(`note: ${text}`),
      skip({ line, message }) {
        if (skipped++ < maxReportedLines) printAside(`${name}: line ${line} was skipped: ${message}.`);
      },
    },
  );
  for await (const batch of batches) {
    if (signal.aborted) return;
    for (let index = 0; index < batch.length; index++) {
      const event = batch.at(index);
      if (!event) continue;
      events++;
      take(event, batch.lineOf(index));
    }
    showProgress(
      `${countOf(events, 'message')}${batch.size > 0 ? `, ${shareOf(batch.bytesRead, batch.size)} of the file` : ''}`,
    );
  }
  showProgress('');
  if (skipped > maxReportedLines)
    printAside(`${name}: ${countOf(skipped - maxReportedLines, 'more line')} skipped.`);
}

/** `partial` says that Ctrl+C cut a capture short. For a broker, that is a normal end. */
export async function readMessages(options: SourceOptions, take: TakeEvent): Promise<{ partial?: true }> {
  const { input, topic = [] } = options;
  if (input !== undefined)
    return (await wasCancelled((signal) => readInput(input, topic, take, signal))) ? { partial: true } : {};
  const [{ accessOf }, { listenUntilStopped }, { eventOf }] = await Promise.all([
    import('./access'),
    import('./listen'),
    import('../../shared/traffic/message'),
  ]);
  const { topic: filters = ['#'], duration = 60, broker } = options;
  if (broker === undefined) throw new Failure('Give a capture with --input, or a broker with --broker.');
  const { clientConfig } = await accessOf({ broker });
  const failure = await listenUntilStopped(
    clientConfig,
    {
      filters,
      qos: 0,
      retained: 'too',
      duration,
      verb: 'Listening to',
      onConnectionLost: options.onConnectionLost,
    },
    (message) => take(eventOf(message)),
  );
  if (failure) printAside(`warning: ${failure.message} The result is of what came until then.`);
  return {};
}
