import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { isIP, type Socket } from 'node:net';
import { messageOf } from '../../../shared/failure';
import { BrokerError, errorDetailsOf } from '../broker-error';
import { unreachable } from '../network/causes';
import { connectTcp, endpointOf } from '../network/socket';
import { authorizationOf, isSocks, proxyFailure, type Proxy } from './proxy';
import { proxyLoginRefused, proxyRefusal } from './refusal';

const checkProxy = 'Check the address of the proxy, and your network or VPN.';

/** What the network code says of "it" is here said of the proxy. */
function blameProxy(target: string, proxy: Proxy, error: BrokerError): BrokerError {
  const { diagnosis, transient } = errorDetailsOf(error);
  const cause = `cannot be used: ${diagnosis?.cause ?? error.message}`;
  return proxyFailure(target, proxy, { cause, remedy: checkProxy, chain: diagnosis?.chain }, { transient });
}

/** A socket to the proxy itself. One that speaks TLS is verified as the system would, whatever the connection trusts. */
export async function connectProxy(target: string, proxy: Proxy, timeout: number): Promise<Socket> {
  try {
    const socket = await connectTcp(proxy.address, timeout);
    if (!proxy.address.startsWith('https:')) return socket;
    const [{ loadCredentials }, { tlsHandshake }] = await Promise.all([
      import('../tls/credentials'),
      import('../tls/handshake'),
    ]);
    const plain = {
      connection: { name: proxy.address, mqtt: [], auth: 'none' as const },
      secrets: {},
      retryPolicy: { timeout, attempts: 1, initialDelay: 0 },
    };
    return (await tlsHandshake(socket, proxy.address, plain, (await loadCredentials(plain)).context)).socket;
  } catch (error) {
    throw blameProxy(target, proxy, unreachable(proxy.address, error, 'tcp'));
  }
}

async function httpConnect(socket: Socket, target: string, proxy: Proxy, timeout: number): Promise<void> {
  const { host, port } = endpointOf(target);
  const authority = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const headers = { host: authority, connection: 'keep-alive', ...authorizationOf(proxy) };
  const asking = request({
    createConnection: () => socket,
    method: 'CONNECT',
    path: authority,
    headers,
  }).end();
  asking.on('error', () => undefined);
  const signal = AbortSignal.timeout(timeout);
  const [answer, , early] = (await once(asking, 'connect', { signal }).catch((error: unknown) => {
    if (!signal.aborted) throw blameProxy(target, proxy, unreachable(proxy.address, error, 'login'));
    const cause = `did not connect to it within ${timeout / 1000} s`;
    throw proxyFailure(
      target,
      proxy,
      { cause, remedy: "Check the broker's host and port." },
      { transient: true },
    );
  })) as [IncomingMessage, Socket, Buffer];
  const status = answer.statusCode ?? 0;
  if (status < 200 || status >= 300) throw proxyRefusal(target, proxy, { status, headers: answer.headers });
  if (early.length > 0) socket.unshift(early);
}

async function socksConnect(socket: Socket, target: string, proxy: Proxy, timeout: number): Promise<void> {
  const { SocksClient } = await import('socks');
  const { username: userId, password } = proxy.login ?? {};
  try {
    await SocksClient.createConnection({
      command: 'connect',
      proxy: { ...endpointOf(proxy.address), type: 5, userId, password },
      destination: endpointOf(target),
      existing_socket: socket,
      timeout,
    });
  } catch (error) {
    // Only the message is used: the error itself holds the password.
    if (/authentication/i.test(messageOf(error))) throw proxyLoginRefused(target, proxy);
    const cause = `did not connect to it: ${messageOf(error).replace(/^.* - /, '')}`;
    throw proxyFailure(target, proxy, {
      cause,
      remedy: "Check the broker's host and port, and the proxy's rules.",
    });
  }
}

/** A socket that leads through the proxy to `target`, whose name the proxy looks up. */
export async function openTunnel(target: string, proxy: Proxy, timeout: number): Promise<Socket> {
  const socket = await connectProxy(target, proxy, timeout);
  try {
    await (isSocks(proxy) ? socksConnect : httpConnect)(socket, target, proxy, timeout);
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
