import type { brokersCalls } from '../../shared/api/brokers';
import type { Service } from '../../shared/api/call';
import { Failure } from '../../shared/failure';
import type { BrokerSession } from './broker-session';

export function brokersService(session: BrokerSession): Service<typeof brokersCalls> {
  return {
    state() {
      session.start();
      return session.state();
    },
    connect: ({ name }) => session.choose(name),
    disconnect: () => session.disconnect(),
    startTrial() {
      const start = session.link?.broker.startTrial;
      if (!start)
        throw new Failure('Connect to a HiveMQ Enterprise first. Only that has a trial.', 'refused');
      return start();
    },
  };
}
