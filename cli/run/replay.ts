import { once } from 'node:events';
import type { Runtime } from '../../electron/runtime/runtime';
import { nameOfCapture, type CaptureSource } from '../../shared/capture/source';
import { shareOf, type Summary } from '../../shared/replay/tally';
import { countOf } from '../../shared/text/wording';
import { exitAsCancelled, partialLine, wasCancelled } from '../cancel';
import { print, printAside, printJson, showProgress } from '../output';
import { writeOffenders, type CsvOptions } from './offenders-file';
import { summaryLines } from './summary-text';

const maxReportedLines = 1000;

export async function replay(
  jobs: ReturnType<Runtime['on']>,
  source: CaptureSource,
  options: CsvOptions & { summary?: boolean; json?: boolean },
): Promise<void> {
  const id = 'command';
  const name = nameOfCapture(source);
  let reported = 0;
  let whole: Summary | undefined;

  async function follow(signal: AbortSignal): Promise<void> {
    const results = options.summary ? undefined : options.json ? 'json' : 'text';
    // Not awaited alone: the worker gets on with the first stretch while this thread checks the drafts.
    const started = jobs.startReplay(id, { ...source, results });
    while (!whole && !signal.aborted) {
      const [, stretch] = await Promise.all([started, jobs.continueReplay(id)]);
      const { output, malformed, notes, events, bytesRead, size, summary } = stretch;
      whole = summary;
      showProgress('');
      for (const { line, message } of malformed)
        if (reported++ < maxReportedLines) printAside(`${name}: line ${line} was skipped: ${message}.`);
      for (const note of notes) printAside(`note: ${note}`);
      if (output && !process.stdout.write(output)) await once(process.stdout, 'drain');
      if (!whole && !signal.aborted)
        showProgress(
          `${countOf(events, 'event')}${size > 0 ? `, ${shareOf(bytesRead, size)} of the file` : ''}`,
        );
    }
  }

  const soFar = (await wasCancelled(follow)) ? await jobs.replayTotals(id) : undefined;
  const summary: Summary | undefined = soFar ? { ...soFar.summary, partial: true } : whole;
  if (!summary) return exitAsCancelled();
  if (reported > maxReportedLines)
    printAside(`${name}: ${countOf(reported - maxReportedLines, 'more line')} skipped.`);
  if (options.summary && options.json) printJson(summary);
  else if (options.summary) print(...(soFar ? [partialLine] : []), ...summaryLines(summary));
  else if (soFar) printAside(partialLine);
  if (summary.malformed > 0) process.exitCode = 1;
  await writeOffenders(options, summary.offenders);
  if (soFar) exitAsCancelled();
}
