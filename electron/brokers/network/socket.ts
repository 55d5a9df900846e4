import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { silent, unreachable } from './causes';

const defaultPorts: Record<string, number> = {
  'http:': 80,
  'https:': 443,
  'ws:': 80,
  'wss:': 443,
  'mqtt:': 1883,
  'mqtts:': 8883,
  'socks5:': 1080,
  'socks5h:': 1080,
};

export function endpointOf(address: string): { host: string; port: number } {
  const { hostname, port, protocol } = new URL(address);
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || defaultPorts[protocol]) };
}

/** Waits for a socket to get through a step. One that does not is closed. */
export async function waitUntilConnected(
  socket: Socket,
  step: 'tcp' | 'tls',
  address: string,
  timeout: number,
): Promise<void> {
  // Whoever takes the socket over listens for errors too, but not at once.
  socket.on('error', () => undefined);
  const signal = AbortSignal.timeout(timeout);
  try {
    await once(socket, step === 'tcp' ? 'connect' : 'secureConnect', { signal });
  } catch (error) {
    socket.destroy();
    throw signal.aborted ? silent(address, timeout, step) : unreachable(address, error, step);
  }
}

export async function connectTcp(address: string, timeout: number): Promise<Socket> {
  const socket = connect({ ...endpointOf(address), noDelay: true });
  await waitUntilConnected(socket, 'tcp', address, timeout);
  return socket;
}
