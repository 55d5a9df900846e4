import type { Socket } from 'node:net';
import { isSecure } from '../../shared/broker/connection';
import type { ClientConfig } from './client-config';
import { connectTcp } from './network/socket';
import { isSocks, type Proxy } from './proxy/proxy';
import { connectProxy, openTunnel } from './proxy/tunnel';

/** Proxies mostly tunnel only to port 443, but forward plain HTTP to any. */
export const isForwarded = (address: string, proxy: Proxy | undefined): boolean =>
  proxy !== undefined && !isSocks(proxy) && address.startsWith('http:');

/** The socket on which TLS, HTTP or MQTT then starts. */
export function connectTransport(
  address: string,
  proxy: Proxy | undefined,
  timeout: number,
): Promise<Socket> {
  if (!proxy) return connectTcp(address, timeout);
  return (isForwarded(address, proxy) ? connectProxy : openTunnel)(address, proxy, timeout);
}

/**
 * Opens a socket for MQTT, a WebSocket or HTTP. A secure one is only handed over once all checks have passed,
 * so that no login is ever sent to a broker that fails one.
 */
export async function dial(
  address: string,
  clientConfig: ClientConfig,
  proxy: Proxy | undefined,
): Promise<Socket> {
  const connect = (): Promise<Socket> => connectTransport(address, proxy, clientConfig.retryPolicy.timeout);
  if (!isSecure(address)) return connect();
  const [{ loadCredentials }, { tlsHandshake }] = await Promise.all([
    import('./tls/credentials'),
    import('./tls/handshake'),
  ]);
  const { context } = await loadCredentials(clientConfig);
  return (await tlsHandshake(await connect(), address, clientConfig, context)).socket;
}
