import { titleOf } from '../../shared/dialects';
import { Failure } from '../../shared/failure';
import { withLink, type BrokerOptions } from '../broker';
import { print, printJson } from '../output';

export const startTrial = (options: BrokerOptions): Promise<void> =>
  withLink(options, async ({ broker }) => {
    if (!broker.startTrial) throw new Failure(`${titleOf(broker.info)} has no trial to start.`, 'refused');
    await broker.startTrial();
    if (options.json) printJson({ started: true });
    else print('The trial has started.');
  });
