import { SessionChecker } from '../../shared/sparkplug/checker';
import { namespace } from '../../shared/sparkplug/topic';
import { exitAsCancelled, partialLine } from '../cancel';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { sessionLines } from '../sparkplug/session-text';
import { readMessages, type SourceOptions } from '../traffic/message-source';

export async function checkSparkplug(options: CommonOptions & SourceOptions): Promise<void> {
  const checker = new SessionChecker();
  const topic = options.input === undefined ? [`${namespace}/#`, 'STATE/+'] : undefined;
  const { partial } = await readMessages(
    { ...options, topic, onConnectionLost: () => checker.interrupt() },
    ({ message }, line) => {
      if (message) checker.add(message, line);
    },
  );
  const report = checker.report();
  if (report.messages === 0)
    report.notes.push(`There was no message under ${namespace}/, so nothing was checked.`);
  for (const note of report.notes) printAside(`note: ${note}`);
  if (options.json) printJson({ ...report, partial });
  else print(...(partial ? [partialLine] : []), ...sessionLines(report));
  if (partial) exitAsCancelled();
  else if (report.problems.length > 0) process.exitCode = 1;
}
