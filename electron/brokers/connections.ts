import { z } from 'zod';
import { connectionShape, isAddress, sandboxName, type Connection } from '../../shared/broker/connection';
import { variableOf, type Secrets } from '../../shared/broker/secrets';
import { Failure } from '../../shared/failure';
import { listOf, quote } from '../../shared/text/wording';
import { userFile } from '../user/user-file';
import { normalizeConnection } from './normalize-connection';
import { forgetSecrets, storeSecrets } from './secrets';

/** The user's saved connections. They are never part of a workspace. */

export const connectionsFile = userFile(
  'connections.json',
  z.object({
    connections: z.array(connectionShape).default([]),
    /** The one that the app compares drafts with. */
    chosen: z.string().optional(),
  }),
);

export const savedConnections = (): Connection[] => connectionsFile.read().connections;

export function savedConnection(name: string): Connection {
  const all = savedConnections();
  const found = all.find((connection) => connection.name === name);
  if (found) return found;
  const names = all.map((other) => quote(other.name));
  const known = names.length > 0 ? `Use ${listOf(names, 'or')}, or` : 'Add one, or';
  throw new Failure(
    `There is no connection named ${quote(name)}. ${known} give an address such as http://localhost:8888.`,
  );
}

/** Adds a connection, or puts it in the place of the one named `replaces`. */
export async function saveConnection(
  given: Connection,
  secrets: Secrets,
  replaces?: string,
): Promise<Connection> {
  const connection = normalizeConnection(given);
  const { name } = connection;
  if (name === sandboxName || isAddress(name))
    throw new Failure(
      `That cannot name a connection: it is the sandbox's name, or an address. Choose another.`,
    );
  await connectionsFile.update((content) => {
    const others = content.connections.filter((other) => other.name !== replaces);
    // Names that differ only in case or punctuation would share a secret's variable.
    const twin = others.find(
      (other) =>
        other.name === name ||
        (/[a-z0-9]/i.test(name) && variableOf(other.name, 'login') === variableOf(name, 'login')),
    );
    if (twin)
      throw new Failure(`There is already a connection named ${quote(twin.name)}. Choose another name.`);
    return { ...content, connections: [...others, connection].sort((a, b) => a.name.localeCompare(b.name)) };
  });
  await storeSecrets(connection, secrets, replaces);
  return connection;
}

export async function removeConnection(name: string): Promise<void> {
  await forgetSecrets(savedConnection(name).name);
  await connectionsFile.update(({ connections, chosen }) => ({
    connections: connections.filter((other) => other.name !== name),
    chosen: chosen === name ? undefined : chosen,
  }));
}
