import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { BrokerError } from './broker-error';
import type { ClientConfig } from './client-config';
import { dial, isForwarded } from './dial';
import { silent, unreachable } from './network/causes';
import { proxyFor } from './proxy/choose';
import { authorizationOf, type Proxy } from './proxy/proxy';
import { refusalInForwarded } from './proxy/refusal';

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: URL;
  headers?: Record<string, string>;
  body?: string;
}

export interface HttpAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  /** This machine's address, as the audit log gives it. */
  localAddress?: string;
}

// A full page of the largest definitions that Data Hub allows is about 70 MB.
const maxAnswerBytes = 128 * 2 ** 20;
const maxRedirects = 5;

const idleMilliseconds = 5000;

interface Route {
  agent: http.Agent;
  proxy?: Proxy;
}

const routes = new WeakMap<ClientConfig, Promise<Route>>();
const clientFor = ({ protocol }: URL): typeof http | typeof https => (protocol === 'https:' ? https : http);

async function createRoute(clientConfig: ClientConfig, url: URL): Promise<Route> {
  const proxy = await proxyFor(url.origin, clientConfig);
  // Some proxies close after each answer that they forward without saying so, which would cut off the next request.
  const keepAlive = !isForwarded(url.origin, proxy);
  const agent = Object.assign(new (clientFor(url).Agent)({ keepAlive, timeout: idleMilliseconds }), {
    createConnection: (_: unknown, done: (error: unknown, socket?: Socket) => void) =>
      void dial(url.origin, clientConfig, proxy).then((socket) => done(null, socket), done),
  });
  return { agent, proxy };
}

/** One for each reach, so that a socket is never reused under other TLS settings than those it was checked with. */
function routeOf(clientConfig: ClientConfig, url: URL): Promise<Route> {
  const route = routes.get(clientConfig) ?? createRoute(clientConfig, url);
  routes.set(clientConfig, route);
  return route;
}

async function exchange(
  clientConfig: ClientConfig,
  { method, url, headers, body }: HttpRequest,
): Promise<HttpAnswer> {
  const { timeout } = clientConfig.retryPolicy;
  const { agent, proxy } = await routeOf(clientConfig, url);
  const forwarder = isForwarded(url.origin, proxy) ? proxy : undefined;
  const options = forwarder
    ? { path: url.origin + url.pathname + url.search, headers: { ...headers, ...authorizationOf(forwarder) } }
    : { headers };
  const deadline = new AbortController();
  const { signal } = deadline;
  let timer: NodeJS.Timeout | undefined;
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      clientFor(url)
        .request(url, { ...options, agent, method, signal }, resolve)
        // Dialling has its own limits, and opening a key store before it may take longer than any of them.
        .on('socket', () => (timer = setTimeout(() => deadline.abort(), timeout)))
        .on('error', reject)
        .end(body),
    );
    const head = { status: response.statusCode ?? 0, headers: response.headers };
    const refusal = forwarder && refusalInForwarded(url.origin, forwarder, head);
    if (refusal) {
      response.destroy();
      throw refusal;
    }
    const { localAddress } = response.socket;
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > maxAnswerBytes)
        throw new BrokerError(`${url.origin} sent an answer larger than the limit of 128 MB.`);
      chunks.push(chunk);
    }
    return { ...head, text: Buffer.concat(chunks).toString(), localAddress };
  } catch (error) {
    throw signal.aborted ? silent(url.origin, timeout, 'login') : unreachable(url.origin, error, 'login');
  } finally {
    clearTimeout(timer);
  }
}

/** Every HTTP request of Sluice goes through here. It follows redirects within one origin, and no others. */
export async function sendHttp(clientConfig: ClientConfig, request: HttpRequest): Promise<HttpAnswer> {
  let { url } = request;
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    const answer = await exchange(clientConfig, { ...request, url });
    const { location } = answer.headers;
    // The other codes turn a write into a GET, whose success would pass for the write's.
    const followed = request.method === 'GET' ? [301, 302, 303, 307, 308] : [307, 308];
    if (!followed.includes(answer.status) || !location || !URL.canParse(location, url.href)) return answer;
    url = new URL(location, url);
    if (url.origin !== request.url.origin) {
      throw new BrokerError(
        `${request.url.origin} redirects to ${url.origin}. Sluice sends nothing to another origin: if you trust that one, connect to it instead.`,
      );
    }
  }
  throw new BrokerError(`${request.url.origin} redirects more than ${maxRedirects} times.`);
}
