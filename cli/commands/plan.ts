import { runOf, unfinishedAt } from '../../electron/publish/journal';
import { preparePlan } from '../../electron/publish/prepare';
import type { Target } from '../../electron/publish/target';
import { Failure } from '../../shared/failure';
import { planMarkdown } from '../../shared/publish/markdown';
import { withOnlineTarget, withTarget, type BrokerOptions } from '../broker';
import { exitAsCancelled } from '../cancel';
import { print, printAside, printJson, showProgress } from '../output';
import { planLines } from '../plan-text';
import { waysOut } from '../run-report';
import { shadowLines, withShadow } from '../traffic/shadow';

interface Options extends BrokerOptions {
  offline?: boolean;
  format?: 'text' | 'markdown';
  exitCode?: boolean;
  diff: boolean;
  capture?: string;
  topic?: string;
}

export function plan(options: Options): Promise<void> {
  if (options.json && options.format) throw new Failure('Give --json or --format, not both.');
  async function show(target: Target): Promise<void> {
    showProgress('Comparing…');
    const plan = await withShadow(target, await preparePlan(target), options);
    showProgress('');
    const journal = unfinishedAt(target);
    if (options.json) printJson({ ...plan, unfinished: journal && runOf(journal) });
    else if (options.format === 'markdown')
      process.stdout.write(
        planMarkdown(plan, { withDiff: options.diff, appendix: shadowLines(plan.shadow) }),
      );
    else for (const line of [...planLines(plan, options.diff), ...shadowLines(plan.shadow)]) print(line);
    if (journal) printAside(`warning: The last ${journal.type} is unfinished. ${waysOut}`);
    if (plan.problems.length > 0 || (options.exitCode && plan.steps.length > 0)) process.exitCode = 1;
    if (plan.shadow?.partial) exitAsCancelled();
  }
  return options.offline ? withTarget(options, show) : withOnlineTarget(options, show);
}
