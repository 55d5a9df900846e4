import type { SandboxLogLine } from '../../shared/api/sandbox';
import type { Trace } from '../../shared/engine/trace';
import { countOf, shorten } from '../../shared/text/wording';

const interval = 100;
const maxLinesAtOnce = 500;
const maxLineLength = 4000;

/** Collects the lines that policies log, and hands them on in batches that a window can keep up with. */
export function createLog(handOn: (lines: SandboxLogLine[]) => void): (trace: Trace) => void {
  let lines: SandboxLogLine[] = [];
  let skipped = 0;

  function flush(): void {
    if (skipped > 0)
      lines.push({
        time: Date.now(),
        level: 'WARN',
        message: `Too busy to show ${countOf(skipped, 'more line')}.`,
      });
    handOn(lines);
    lines = [];
    skipped = 0;
  }

  return ({ logs, timestamp }) => {
    for (const line of logs) {
      if (lines.length === 0) setTimeout(flush, interval);
      if (lines.length >= maxLinesAtOnce) skipped++;
      else lines.push({ ...line, time: timestamp, message: shorten(line.message, maxLineLength) });
    }
  };
}
