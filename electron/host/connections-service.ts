import type { Service } from '../../shared/api/call';
import type { connectionsCalls } from '../../shared/api/connections';
import { secretKindsOf } from '../../shared/broker/secrets';
import { connectionsFile, removeConnection, saveConnection } from '../brokers/connections';
import { normalizeConnection } from '../brokers/normalize-connection';
import { followSystemProxy } from '../brokers/proxy/choose';
import { migrateAppSecrets, secretsFile, secretsOf, sourcesOf } from '../brokers/secrets';
import { setFallbackVault, vaultInUse } from '../brokers/vaults/vaults';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

export function connectionsService(
  { desktop, emit, onClose }: HostContext,
  session: BrokerSession,
): Service<typeof connectionsCalls> {
  setFallbackVault(desktop?.vault);
  followSystemProxy(desktop?.resolveProxy);
  // A damaged file is reported when a connection needs it.
  if (desktop) migrateAppSecrets().catch(() => undefined);

  // The app's own edit writes two files, and is not to be followed half way.
  let editsUnderWay = 0;
  const follow = (): void => void (editsUnderWay === 0 && session.reload());
  for (const file of [connectionsFile, secretsFile]) onClose(file.watch(follow));
  function edit<T>(work: () => Promise<T>): Promise<T> {
    editsUnderWay++;
    return work().finally(() => editsUnderWay--);
  }

  return {
    async save({ connection, replaces, secrets }) {
      const saved = await edit(() => saveConnection(connection, secrets, replaces));
      if (replaces !== undefined && session.chosen?.name === replaces) await session.choose(saved.name);
      else session.announce();
      return sourcesOf(saved);
    },
    async remove({ name }) {
      await edit(() => removeConnection(name));
      if (session.chosen?.name === name) await session.choose(undefined);
      else session.announce();
    },
    async secrets({ connection, replaces }) {
      const vault = await vaultInUse();
      try {
        return { vault, sources: sourcesOf(normalizeConnection(connection), replaces) };
      } catch {
        // It is half typed.
        return { vault, sources: sourcesOf(connection, replaces) };
      }
    },
    async test({ connection: typed, replaces, secrets: given, testId }) {
      const { testConnection } = await import('../brokers/connection-test/test-connection');
      const connection = normalizeConnection(typed);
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
