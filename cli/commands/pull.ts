import { pull } from '../../electron/publish/pull';
import { restoreDrafts } from '../../electron/publish/restore-drafts';
import { keyOf } from '../../shared/broker/broker-state';
import { Failure } from '../../shared/failure';
import { describePulled, warningsOf } from '../../shared/publish/pull';
import { countOf, quote } from '../../shared/text/wording';
import { withOnlineTarget, type BrokerOptions } from '../broker';
import { print, printAside, printJson, showProgress } from '../output';

interface Options extends BrokerOptions {
  only?: string[];
  context?: string;
  overwrite?: boolean;
  rolledBack?: boolean;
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
    const pulled = await (options.rolledBack ? restoreDrafts(target) : pull(target, { only, overwrite }));
    showProgress('');
    const skipped = pulled.filter((item) => item.skipped).length;
    if (options.json) printJson({ pulled, skipped });
    else if (pulled.length === 0) print('There is nothing new on the broker.');
    else for (const item of pulled) print(describePulled(item));
    for (const warning of warningsOf(pulled)) printAside(`warning: ${warning}`);
    const failed = pulled.filter((item) => item.skipped && !item.isChoice).length;
    if (failed > 0) {
      printAside(`error: ${countOf(failed, 'item')} of the broker's could not be pulled.`);
      process.exitCode = 1;
    }
    if (!overwrite && pulled.some(({ reason }) => reason?.includes('published')))
      printAside("note: --overwrite takes the broker's side of those too, and keeps a copy of your edits.");
  });
