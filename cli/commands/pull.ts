import { pull } from '../../electron/publish/pull';
import { keyOf } from '../../shared/broker/broker-state';
import { Failure } from '../../shared/failure';
import { describePulled } from '../../shared/publish/pull';
import { withOnlineTarget, type BrokerOptions } from '../broker';
import { print, printAside, printJson, showProgress } from '../output';

interface Options extends BrokerOptions {
  only?: string[];
  context?: string;
  overwrite?: boolean;
}

export const pullFromBroker = (options: Options): Promise<void> =>
  withOnlineTarget(options, async (target) => {
    const { context, overwrite } = options;
    const { inContext } = target.link.broker;
    if (context !== undefined && !inContext)
      throw new Failure('Only MAPS Messaging has contexts. Use --only instead.');
    showProgress('Pulling…');
    const only = context === undefined ? options.only : (await inContext?.(context))?.map(keyOf);
    const pulled = await pull(target, { only, overwrite });
    showProgress('');
    if (options.json) printJson({ pulled });
    else if (pulled.length === 0) print('There is nothing new on the broker.');
    else for (const item of pulled) print(describePulled(item));
    if (!overwrite && pulled.some(({ reason }) => reason?.includes('published')))
      printAside("note: --overwrite takes the broker's side of those too, and keeps a copy of your edits.");
  });
