import {
  createServer,
  request as startRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
} from 'node:http';
import { text } from 'node:stream/consumers';

import { listenOnLoopback } from '../electron/network/listen';

export interface Asked {
  method: string;
  /** With its query. */
  path: string;
  headers: IncomingHttpHeaders;
  text: string;
}

export interface Told {
  status: number;
  headers?: IncomingHttpHeaders;
  /** Anything but text is sent as JSON. */
  body?: unknown;
}

/** `cut` drops the connection, and `stall` never answers. */
export type Handler = (asked: Asked) => Told | 'cut' | 'stall' | Promise<Told | 'cut' | 'stall'>;

/** A handler may be passing a request on as the test ends and closes the server behind it. */
function cutIfUpstreamIsGone(error: NodeJS.ErrnoException): 'cut' {
  if (!['ECONNRESET', 'ECONNREFUSED', 'EPIPE'].includes(error.code)) throw error;
  return 'cut';
}

/** A loopback server that keeps every request that it gets. */
export async function listenHttp(handler: Handler) {
  const requests: Asked[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const asked = {
      method: request.method ?? '',
      path: request.url ?? '',
      headers: request.headers,
      text: body,
    };
    requests.push(asked);
    const told = await Promise.resolve(handler(asked)).catch(cutIfUpstreamIsGone);
    if (told === 'cut') request.socket.destroy();
    if (typeof told === 'string') return;
    response.writeHead(told.status, {
      ...(told.body !== undefined && { 'content-type': 'application/json' }),
      ...told.headers,
    });
    response.end(typeof told.body === 'string' ? told.body : JSON.stringify(told.body));
  });
  const url = `http://127.0.0.1:${await listenOnLoopback(server, 0, 'a test')}`;
  return { url, requests, close: () => server.close().closeAllConnections() };
}

/** Sends a request as it is, with none of the headers that `fetch` adds. */
export async function sendTo(base: string, { method, path, headers, text: sent }: Asked) {
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    startRequest(base + path, { method, headers }, resolve)
      .on('error', reject)
      .end(sent),
  );
  const body = await text(response);
  return {
    status: response.statusCode ?? 0,
    headers: response.headers,
    body: body === '' ? undefined : body,
  };
}

/** Calls a JSON API. */
export const jsonCaller =
  (base: string) =>
  async (method: string, path: string, body?: unknown, headers: IncomingHttpHeaders = {}) => {
    const text = typeof body === 'string' ? body : (JSON.stringify(body) ?? '');
    const told = await sendTo(base, {
      method,
      path,
      text,
      headers: { ...(text && { 'content-type': 'application/json' }), ...headers },
    });
    return { ...told, json: told.body && JSON.parse(told.body) };
  };
