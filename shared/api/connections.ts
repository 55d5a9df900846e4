import { z } from 'zod';
import { connectionShape } from '../broker/connection';
import type { ConnectionTest } from '../broker/connection-test';
import { secretsShape, type SecretSources, type VaultName } from '../broker/secrets';
import { call } from './call';

/** A connection as it stands in the dialog. `replaces` is the name that it is saved under, if it is. */
const edited = z.object({ connection: connectionShape, replaces: z.string().optional() });

/** Secrets only ever travel this way. For each that is left out, the one that the connection has stays. */
const withSecrets = edited.extend({ secrets: secretsShape.default({}) });

/** Saved connections. The window learns of changes through `brokers.changed`. */
export const connectionsCalls = {
  save: call(withSecrets).returns<SecretSources>(),
  remove: call(z.object({ name: z.string() })).returns(),
  /** Where a new secret would go, and which ones this connection would have if it were saved. */
  secrets: call(edited).returns<{ vault: VaultName; sources: SecretSources }>(),
  /** Saves nothing. */
  test: call(withSecrets.extend({ testId: z.string().max(100) })).returns<ConnectionTest>(),
};

export interface ConnectionsEvents {
  /** A test as far as it has got. */
  'connections.testing': { testId: string; test: ConnectionTest };
}
