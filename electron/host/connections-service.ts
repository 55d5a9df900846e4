import type { Service } from '../../shared/api/call';
import type { connectionsCalls } from '../../shared/api/connections';
import { secretKindsOf } from '../../shared/broker/secrets';
import { removeConnection, saveConnection } from '../brokers/connections';
import { secretsOf, sourcesOf } from '../brokers/secrets';
import { tidyConnection } from '../brokers/tidy';
import { preferVault, vaultInUse } from '../brokers/vaults/vaults';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

export function connectionsService(
  { desktop, emit }: HostContext,
  session: BrokerSession,
): Service<typeof connectionsCalls> {
  preferVault(desktop?.vault);
  return {
    async save({ connection, replaces, secrets }) {
      const saved = await saveConnection(connection, secrets, replaces);
      if (replaces !== undefined && session.chosen?.name === replaces) await session.choose(saved.name);
      else session.announce();
      return sourcesOf(saved);
    },
    async remove({ name }) {
      await removeConnection(name);
      if (session.chosen?.name === name) await session.choose(undefined);
      else session.announce();
    },
    async secrets({ connection, replaces }) {
      const vault = await vaultInUse();
      try {
        return { vault, sources: sourcesOf(tidyConnection(connection), replaces) };
      } catch {
        // It is half typed.
        return { vault, sources: sourcesOf(connection, replaces) };
      }
    },
    async test({ connection: typed, replaces, secrets: given, testId }) {
      const { testConnection } = await import('../brokers/checkup/test-connection');
      const connection = tidyConnection(typed);
      const secrets = await secretsOf(connection, replaces);
      for (const kind of secretKindsOf(connection)) secrets[kind] = given[kind] || secrets[kind];
      return testConnection(connection, {
        secrets,
        via: 'app',
        onAuditFailure: (message) => emit('system.failure', { message }),
        onProgress: (test) => emit('connections.testing', { testId, test }),
      });
    },
  };
}
