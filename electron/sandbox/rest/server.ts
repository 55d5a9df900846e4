import { createServer, type IncomingMessage, type Server } from 'node:http';
import { messageOf } from '../../../shared/failure';
import { describeFault, parseJson } from '../../../shared/json/parse';
import { isObject, type JsonObject } from '../../../shared/json/value';
import { isLoopbackName } from '../../network/listen';
import type { Access } from './access';
import { badBody, plainRefusal, Refusal } from './refusal';
import type { Flavor, RestAnswer, Routes } from './route';

const maxBodyBytes = 2 * 2 ** 20;

/** Any page that the user visits can send requests to loopback, or point a name of its own at it. */
function isFromWebPage({ headers }: IncomingMessage): boolean {
  const site = headers['sec-fetch-site'];
  return (
    headers.origin !== undefined ||
    (site !== undefined && site !== 'none') ||
    !isLoopbackName(headers.host ?? '')
  );
}

async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  // Read to the end even past the limit, so that the client gets to hear the answer.
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((length += chunk.length) <= maxBodyBytes) chunks.push(chunk);
  if (length > maxBodyBytes) throw plainRefusal(413, 'Request too large', 'A body may have at most 2 MB.');
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function parseBody(text: string): JsonObject {
  const { value, fault } = parseJson(text);
  if (fault) throw badBody(`at ${describeFault(fault)}`);
  if (!isObject(value)) throw badBody('it is another kind of value');
  return value;
}

function findRoute(routes: Routes, path: string): { handlers?: Routes[string]; id: string } {
  if (Object.hasOwn(routes, path)) return { handlers: routes[path], id: '' };
  const parts = path.split('/');
  // An id is the last part of a path, or the one before.
  const at = Object.hasOwn(routes, parts.with(-1, ':id').join('/')) ? -1 : -2;
  try {
    return { handlers: routes[parts.with(at, ':id').join('/')], id: decodeURIComponent(parts.at(at) ?? '') };
  } catch {
    return { id: '' };
  }
}

export function createRestServer(routes: Routes, flavor: Flavor, access: Access): Server {
  async function answer(request: IncomingMessage): Promise<RestAnswer> {
    if (isFromWebPage(request))
      throw plainRefusal(403, 'Forbidden', 'The sandbox does not answer requests from web pages.');
    const url = new URL(request.url ?? '/', 'http://sandbox');
    const path = url.pathname.replace(/\/$/, '');
    const granted = access.admit(path, request.headers);
    if (!granted) return { status: 401 };
    const { handlers, id } = findRoute(routes, path);
    if (!handlers) throw plainRefusal(404, 'Resource not found', 'The sandbox has no such route.');
    const handler = handlers[request.method ?? ''];
    if (!handler)
      throw plainRefusal(405, 'Method not allowed', `This route takes ${Object.keys(handlers).join(', ')}.`);
    const text = await readBody(request);
    const result = await handler({ url, id, headers: request.headers, body: () => parseBody(text) });
    return { ...result, headers: { ...granted, ...result.headers } };
  }

  const refuse = (error: unknown): RestAnswer =>
    (error instanceof Refusal ? error : plainRefusal(500, 'Internal error', messageOf(error))).answer(flavor);

  return createServer((request, response) => {
    void answer(request)
      .catch(refuse)
      .then(({ status, body, headers }) => {
        response.writeHead(
          status,
          body === undefined ? headers : { 'content-type': 'application/json', ...headers },
        );
        response.end(JSON.stringify(body));
      });
  });
}
