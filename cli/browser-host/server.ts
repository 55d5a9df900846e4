import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage } from 'node:http';
import sirv from 'sirv';
import { WebSocketServer } from 'ws';
import { securityHeaders } from '../../electron/host/content-security';
import type { Host } from '../../electron/host/host';
import { rendererFolder } from '../../electron/install/paths';
import { listenOnLoopback, loopback } from '../../electron/network/listen';

export interface BrowserHost {
  /** With the token. It is in the fragment, which a browser sends to no server and puts in no Referer. */
  url: string;
  close(): void;
}

const maxMessageBytes = 256 * 2 ** 20;

/**
 * Serves the window to a browser. The page's own files are public; the API, which reads and writes users'
 * files, is one WebSocket that needs this launch's token and the page's own origin.
 */
export async function serveToBrowser(host: Host, wantedPort: number): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  const serveFile = sirv(rendererFolder, { etag: true });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: maxMessageBytes });

  // A name that an attacker's DNS points at loopback still shows in the Host header.
  const hasOwnHost = ({ headers, socket }: IncomingMessage): boolean =>
    [loopback, 'localhost'].some((name) => headers.host === `${name}:${socket.localPort}`);

  function mayCall(request: IncomingMessage): boolean {
    const [expected, given] = [Buffer.from(`/api?token=${token}`), Buffer.from(request.url ?? '')];
    const hasToken = given.length === expected.length && timingSafeEqual(given, expected);
    return hasToken && hasOwnHost(request) && request.headers.origin === `http://${request.headers.host}`;
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(securityHeaders)) response.setHeader(name, value);
    if (hasOwnHost(request)) serveFile(request, response);
    else
      response
        .writeHead(403, { 'Content-Type': 'text/plain' })
        .end('Open Sluice by the address that it printed.\n');
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (!mayCall(request)) return void socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    sockets.handleUpgrade(request, socket, head, (link) => {
      const detach = host.attach({
        post: (text) => link.send(text),
        onMessage: (listener) => void link.on('message', (data: Buffer) => listener(data.toString())),
      });
      link.on('close', detach).on('error', () => link.terminate());
    });
  });

  const port = await listenOnLoopback(server, wantedPort, 'the app');
  return {
    url: `http://${loopback}:${port}/#token=${token}`,
    close() {
      for (const link of sockets.clients) link.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
