import { once } from 'node:events';
import type { Runtime } from '../../electron/runtime/runtime';
import { nameOfCapture, type CaptureSource } from '../../shared/capture/source';
import { shareOf } from '../../shared/replay/tally';
import { countOf } from '../../shared/text/wording';
import { print, printAside, printJson, showProgress } from '../output';
import { summaryLines } from './summary-text';

const maxReportedLines = 1000;

export async function replay(
  jobs: ReturnType<Runtime['on']>,
  source: CaptureSource,
  options: { summary?: boolean; json?: boolean },
): Promise<void> {
  const id = 'command';
  const name = nameOfCapture(source);
  let reported = 0;
  await jobs.startReplay(id, {
    ...source,
    results: options.summary ? undefined : options.json ? 'json' : 'text',
  });
  for (;;) {
    const { output, malformed, notes, events, bytesRead, size, summary } = await jobs.continueReplay(id);
    showProgress('');
    for (const { line, message } of malformed)
      if (reported++ < maxReportedLines) printAside(`${name}: line ${line} was skipped: ${message}.`);
    for (const note of notes) printAside(`note: ${note}`);
    if (output && !process.stdout.write(output)) await once(process.stdout, 'drain');
    if (!summary) {
      showProgress(
        `${countOf(events, 'event')}${size > 0 ? `, ${shareOf(bytesRead, size)} of the file` : ''}`,
      );
      continue;
    }
    if (reported > maxReportedLines)
      printAside(`${name}: ${countOf(reported - maxReportedLines, 'more line')} skipped.`);
    if (options.summary && options.json) printJson(summary);
    else if (options.summary) print(...summaryLines(summary));
    if (summary.malformed > 0) process.exitCode = 1;
    return;
  }
}
