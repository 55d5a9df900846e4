import type { Service } from '../../shared/api/call';
import type { clientsCalls } from '../../shared/api/clients';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { clientsOf, type Clients } from '../brokers/broker';
import type { BrokerSession } from './broker-session';

export function clientsService(session: BrokerSession): Service<typeof clientsCalls> {
  function on(name: string): Clients {
    if (!session.link || session.chosen?.name !== name)
      throw new Failure(`${quote(name)} is not connected.`, 'refused');
    return clientsOf(session.link.broker);
  }

  return {
    list: ({ broker, isGlance }) => on(broker).list(isGlance),
    online: ({ broker, ids }) => on(broker).online(ids),
    describe: ({ broker, id, isGlance }) => on(broker).describe(id, isGlance),
    disconnect: ({ broker, id, withWill }) => on(broker).disconnect(id, withWill),
    invalidate: ({ broker, id, withWill }) => on(broker).invalidate(id, withWill),
  };
}
