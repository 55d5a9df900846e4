import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createWebSocketStream, WebSocket } from 'ws';
import { messageOf } from '../../../shared/failure';
import { BrokerError, cannotReach } from '../broker-error';
import { silent, unreachable } from './causes';

/** Upgrades an open socket to a WebSocket for MQTT. */
export async function upgrade(socket: Socket, address: string, timeout: number): Promise<Duplex> {
  const webSocket = new WebSocket(address, 'mqtt', {
    createConnection: () => socket,
    perMessageDeflate: false,
  });
  webSocket.on('error', () => undefined);
  const signal = AbortSignal.timeout(timeout);
  try {
    await once(webSocket, 'open', { signal });
  } catch (error) {
    socket.destroy();
    throw signal.aborted ? silent(address, timeout, 'login') : notUpgraded(address, error);
  }
  const stream = createWebSocketStream(webSocket);
  // By itself, the stream only closes once both of its sides have ended.
  return stream.once('end', () => stream.destroy());
}

function notUpgraded(address: string, error: unknown): BrokerError {
  const status = /^Unexpected server response: (\d+)/.exec(messageOf(error))?.[1];
  if (!status) return unreachable(address, error, 'login');
  return cannotReach(address, {
    step: 'login',
    cause: `it answered ${status} instead of opening a WebSocket`,
    remedy: "Check the port and the path. HiveMQ's is /mqtt.",
  });
}
