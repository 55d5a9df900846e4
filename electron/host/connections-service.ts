import type { Service } from '../../shared/api/call';
import type { connectionsCalls } from '../../shared/api/connections';
import { removeConnection, saveConnection } from '../brokers/connections';
import { holdSecrets } from '../brokers/secrets';
import type { BrokerSession } from './broker-session';

export function connectionsService(session: BrokerSession): Service<typeof connectionsCalls> {
  return {
    async save({ connection, replaces, secret }) {
      const saved = await saveConnection(connection, replaces);
      if (secret) holdSecrets(saved, { login: secret });
      if (replaces !== undefined && session.chosen?.name === replaces) await session.choose(saved.name);
      else session.announce();
    },
    async remove({ name }) {
      await removeConnection(name);
      if (session.chosen?.name === name) await session.choose(undefined);
      else session.announce();
    },
  };
}
