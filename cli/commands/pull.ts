import { pull, statusForPull } from '../../electron/publish/pull';
import { restoreDrafts } from '../../electron/publish/restore-drafts';
import type { OnlineTarget } from '../../electron/publish/target';
import { keyOf } from '../../shared/broker/broker-state';
import { Failure } from '../../shared/failure';
import { diffLines } from '../../shared/publish/diff-lines';
import {
  describePulled,
  planPull,
  warningsOf,
  type Pulled,
  type PullRequest,
} from '../../shared/publish/pull';
import { pulledFiles, type PulledFile } from '../../shared/publish/pull-preview';
import { countOf, quote } from '../../shared/text/wording';
import { isBinaryFile } from '../../shared/workspace/files';
import { withOnlineTarget, type BrokerOptions } from '../broker';
import { print, printAside, printJson, showProgress } from '../output';

interface Options extends BrokerOptions {
  only?: string[];
  context?: string;
  overwrite?: boolean;
  rolledBack?: boolean;
  dryRun?: boolean;
}

type Previewed = Pulled & { files?: PulledFile[] };

async function preview(target: OnlineTarget, request: PullRequest): Promise<Previewed[]> {
  const status = await statusForPull(target, request.only);
  const plan = planPull(status, request);
  return plan.items.map((item) => ({ ...item, files: pulledFiles(status, plan, keyOf(item)) }));
}

function printItem(item: Previewed): void {
  print(describePulled(item));
  for (const { path, before, after } of item.files ?? []) {
    print(`  ${path}`);
    const isShown = !isBinaryFile(path) && !/^[^/]+\/[^/]+\/versions\//.test(path);
    if (isShown)
      for (const line of diffLines({ before: before ?? '', after: after ?? '' })) print(`    ${line}`);
  }
}

export const pullFromBroker = (options: Options): Promise<void> =>
  withOnlineTarget(options, async (target) => {
    const { context, overwrite } = options;
    const { inContext } = target.link.broker;
    if (context !== undefined && !inContext)
      throw new Failure('Only MAPS Messaging has contexts. Use --only instead.');
    showProgress('Pulling…');
    const only = context === undefined ? options.only : (await inContext?.(context))?.map(keyOf);
    if (context !== undefined && only?.length === 0)
      throw new Failure(`The broker has no schema in the context ${quote(context)}.`, 'refused');
    const take = options.dryRun ? preview : pull;
    const pulled = await (options.rolledBack ? restoreDrafts(target) : take(target, { only, overwrite }));
    showProgress('');
    const skipped = pulled.filter((item) => item.skipped).length;
    if (options.json) printJson({ pulled, skipped });
    else if (pulled.length === 0) print('There is nothing new on the broker.');
    else for (const item of pulled) printItem(item);
    if (options.dryRun) printAside('note: This was a dry run. No draft was changed.');
    for (const warning of warningsOf(pulled)) printAside(`warning: ${warning}`);
    const failed = pulled.filter((item) => item.skipped && !item.isChoice).length;
    if (failed > 0) {
      printAside(`error: ${countOf(failed, 'item')} of the broker's could not be pulled.`);
      process.exitCode = 1;
    }
    if (!overwrite && pulled.some(({ reason }) => reason?.includes('published')))
      printAside("note: --overwrite takes the broker's side of those too, and keeps a copy of your edits.");
  });
