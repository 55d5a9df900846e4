import { connectionAt, isAddress, parseAddress, type Connection } from '../../shared/broker/connection';
import { savedConnection } from './connections';
import { holdSecrets } from './secrets';

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A % that was meant as itself.
    return text;
  }
}

/**
 * What `--broker` means: a saved connection's name, or an address. An address takes its login from itself, or
 * else from SLUICE_USERNAME and SLUICE_PASSWORD, or SLUICE_TOKEN.
 */
export function resolveBroker(text: string): Connection {
  if (!isAddress(text)) return savedConnection(text);
  const url = parseAddress(text);
  const { SLUICE_USERNAME, SLUICE_PASSWORD, SLUICE_TOKEN } = process.env;
  const username = decoded(url.username) || SLUICE_USERNAME || undefined;
  const secret = username ? decoded(url.password) || SLUICE_PASSWORD : SLUICE_TOKEN;
  const connection: Connection = {
    ...connectionAt(url),
    username,
    auth: !secret ? 'none' : username ? 'password' : 'token',
  };
  if (secret) holdSecrets(connection, { login: secret });
  return connection;
}
