import { createServer as createHttpServer, type IncomingMessage, type Server as HttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { createServer, type Server, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createServer as createTlsServer, type TlsOptions, type TLSSocket } from 'node:tls';
import { listenerNames, type Listener } from '../../shared/api/sandbox';
import { isLoopbackName, listenOnLoopback, loopback } from '../network/listen';
import { algorithmOptions, tlsReasonOf } from '../network/tls-library';

/** How a client came in. */
export interface Origin {
  listener: Listener;
  socket: Socket;
}

interface Needs {
  tls: TlsOptions;
  maxPacketBytes: number;
  onClient: (stream: Duplex, origin: Origin) => void;
  /** A client did not get as far as MQTT. */
  onRefusal: (reason: string) => void;
}

/** Any page that the user visits can open a WebSocket to loopback. Only pages from this machine may. */
function isFromHere({ headers: { origin } }: IncomingMessage): boolean {
  return origin === undefined || (URL.canParse(origin) && isLoopbackName(new URL(origin).host));
}

async function withWebSockets(server: HttpServer, listener: Listener, needs: Needs): Promise<Server> {
  const { WebSocketServer, createWebSocketStream } = await import('ws');
  const sockets = new WebSocketServer({
    noServer: true,
    // A frame may hold many packets.
    maxPayload: needs.maxPacketBytes + 2 ** 20,
    handleProtocols: (offered) => [...offered].find((name) => name.startsWith('mqtt')) ?? false,
    verifyClient: ({ req }, answer) => answer(isFromHere(req), 403),
  });
  server.on('request', (_, response) =>
    response.writeHead(426).end('This port speaks MQTT over WebSocket.\n'),
  );
  return server.on('upgrade', (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      // MQTT travels only in binary frames.
      webSocket.on('message', (_, isBinary) => isBinary || stream.destroy());
      const stream = createWebSocketStream(webSocket);
      needs.onClient(stream, { listener, socket: request.socket });
    }),
  );
}

function serverOf(listener: Listener, needs: Needs): Server | Promise<Server> {
  const take = (socket: Socket): void => needs.onClient(socket, { listener, socket });
  // Half open, so that a client that sends its last packet and closes still gets its answers.
  const options = { allowHalfOpen: true, noDelay: true };
  if (listener === 'mqtt') return createServer(options, take);
  const tls = { ...algorithmOptions, ...needs.tls };
  if (listener === 'mqtts') return createTlsServer({ ...options, ...tls }, take);
  return withWebSockets(listener === 'ws' ? createHttpServer() : createHttpsServer(tls), listener, needs);
}

/** Opens one of the MQTT listeners, and returns its address. */
export async function openListener(listener: Listener, port: number, needs: Needs): Promise<string> {
  const purpose = `the sandbox's ${listenerNames[listener]} ${listener === 'mqtt' ? 'broker' : 'listener'}`;
  const server = await serverOf(listener, needs);
  server.on('tlsClientError', (error: Error, socket: TLSSocket) => {
    const cause = socket.authorizationError as unknown as string | null;
    needs.onRefusal(`The TLS handshake failed: ${cause ?? tlsReasonOf(error)}.`);
    socket.destroy();
  });
  const bound = await listenOnLoopback(server, port, purpose);
  // Running out of file descriptors must turn away one client, not end the broker.
  server.on('error', (error) => needs.onRefusal(`A connection could not be accepted: ${error.message}.`));
  return `${listener}://${loopback}:${bound}${listener.startsWith('ws') ? '/mqtt' : ''}`;
}
