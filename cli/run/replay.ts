import { once } from 'node:events';
import type { Runtime } from '../../electron/runtime/runtime';
import { Failure } from '../../shared/failure';
import { shareOf } from '../../shared/replay/tally';
import { countOf } from '../../shared/text/wording';
import { print, printAside, printJson, showProgress } from '../output';
import { summaryLines } from './summary-text';

const maxReportedLines = 1000;

export async function replay(
  jobs: ReturnType<Runtime['on']>,
  path: string,
  options: { summary?: boolean; json?: boolean },
): Promise<void> {
  const id = 'command';
  const name = path === '-' ? 'standard input' : path;
  let reported = 0;
  await jobs.startReplay(id, { path, results: options.summary ? undefined : options.json ? 'json' : 'text' });
  for (;;) {
    const { output, malformed, events, bytesRead, size, summary } = await jobs.continueReplay(id);
    showProgress('');
    for (const { line, message } of malformed)
      if (reported++ < maxReportedLines) printAside(`${name}: line ${line} was skipped: ${message}.`);
    if (output && !process.stdout.write(output)) await once(process.stdout, 'drain');
    if (!summary) {
      showProgress(
        `${countOf(events, 'event')}${size > 0 ? `, ${shareOf(bytesRead, size)} of the file` : ''}`,
      );
      continue;
    }
    if (reported > maxReportedLines)
      printAside(`${name}: ${countOf(reported - maxReportedLines, 'more line')} skipped.`);
    if (summary.total === 0 && summary.malformed > 0)
      throw new Failure(`${name} holds no event. It must have one JSON object on each line.`);
    if (options.summary && options.json) printJson(summary);
    else if (options.summary) print(...summaryLines(summary));
    if (summary.malformed > 0) process.exitCode = 1;
    return;
  }
}
