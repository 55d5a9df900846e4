import { connect, type Socket } from 'node:net';
import { createServer, type TlsOptions, type TLSSocket } from 'node:tls';
import { listenOnLoopback } from '../electron/network/listen';
import { algorithmOptions } from '../electron/network/tls-library';

/** Ends TLS in front of a plain server, as a load balancer does, and notes what each client did. */
export async function listenTlsFront(target: string, options: TlsOptions & { staple?: Buffer }) {
  const seen: { servername: unknown; alpn: unknown; version: unknown; suite: string; client: unknown }[] = [];
  const sockets = new Set<Socket>();
  let bytes = 0;
  const server = createServer({ ...algorithmOptions, ...options }, (socket: TLSSocket) => {
    seen.push({
      servername: socket.servername,
      alpn: socket.alpnProtocol,
      version: socket.getProtocol(),
      suite: socket.getCipher().standardName,
      client: socket.getPeerCertificate().subject?.CN,
    });
    const back = connect(Number(new URL(target).port), '127.0.0.1');
    socket
      .on('data', (chunk) => (bytes += chunk.length))
      .pipe(back)
      .pipe(socket);
    for (const end of [socket, back])
      end.on('error', () => undefined).on('close', () => [socket, back].forEach((each) => each.destroy()));
  });
  server.on('connection', (socket: Socket) => sockets.add(socket));
  server.on('OCSPRequest', (_certificate, _issuer, answer) => answer(null, options.staple));
  const port = await listenOnLoopback(server, 0, 'a test');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    port,
    seen,
    /** How much clients have sent after their handshakes. */
    bytes: () => bytes,
    cut,
    close() {
      cut();
      server.close();
    },
  };
}
