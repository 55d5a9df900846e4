import { connectionAt, isAddress, parseAddress, type Connection } from '../../shared/broker/connection';
import { decodeUserInfo } from '../../shared/broker/proxy';
import { savedConnection } from './connections';
import { cacheSecrets } from './secrets';

/**
 * What `--broker` means: a saved connection's name, or an address. An address takes its login from itself, or
 * else from SLUICE_USERNAME and SLUICE_PASSWORD, or SLUICE_TOKEN.
 */
export function resolveBroker(text: string): Connection {
  if (!isAddress(text)) return savedConnection(text);
  const url = parseAddress(text);
  const { SLUICE_USERNAME, SLUICE_PASSWORD, SLUICE_TOKEN } = process.env;
  const username = decodeUserInfo(url.username) || SLUICE_USERNAME || undefined;
  const secret = username ? decodeUserInfo(url.password) || SLUICE_PASSWORD : SLUICE_TOKEN;
  const connection: Connection = {
    ...connectionAt(url),
    username,
    auth: !secret ? 'none' : username ? 'password' : 'token',
  };
  if (secret) cacheSecrets(connection, { login: secret });
  return connection;
}
