import type { Socket } from 'node:net';
import { isSecure } from '../../../shared/broker/connection';
import type { Reach } from '../reach';
import { connectTcp } from './socket';

/**
 * Opens a socket for MQTT, a WebSocket or HTTPS. A secure one is only handed over once all checks have passed,
 * so that no login is ever sent to a broker that fails one.
 */
export async function dial(address: string, reach: Reach): Promise<Socket> {
  const { timeout } = reach.patience;
  if (!isSecure(address)) return connectTcp(address, timeout);
  const [{ loadCredentials }, { shakeHands }] = await Promise.all([
    import('../tls/credentials'),
    import('../tls/handshake'),
  ]);
  const { context } = await loadCredentials(reach);
  return (await shakeHands(await connectTcp(address, timeout), address, reach, context)).socket;
}
