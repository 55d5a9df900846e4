import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { Agent, request as secureRequest } from 'node:https';
import type { Socket } from 'node:net';
import { BrokerError } from './broker-error';
import { silent, unreachable } from './network/causes';
import { dial } from './network/dial';
import type { Reach } from './reach';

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

const agents = new WeakMap<Reach, Agent>();

/** One for each reach, so that a socket is never reused under other TLS settings than those it was checked with. */
function agentOf(reach: Reach, origin: string): Agent {
  const agent =
    agents.get(reach) ??
    Object.assign(new Agent({ keepAlive: true, timeout: idleMilliseconds }), {
      createConnection: (_: unknown, done: (error: unknown, socket?: Socket) => void) =>
        void dial(origin, reach).then((socket) => done(null, socket), done),
    });
  agents.set(reach, agent);
  return agent;
}

async function exchange(reach: Reach, { method, url, headers, body }: HttpRequest): Promise<HttpAnswer> {
  const { timeout } = reach.patience;
  const signal = AbortSignal.timeout(timeout);
  const [start, agent] =
    url.protocol === 'https:' ? [secureRequest, agentOf(reach, url.origin)] : [plainRequest];
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      start(url, { agent, method, headers, signal }, resolve).on('error', reject).end(body),
    );
    const { localAddress } = response.socket;
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > maxAnswerBytes)
        throw new BrokerError(`${url.origin} sent an answer larger than the limit of 128 MB.`);
      chunks.push(chunk);
    }
    return {
      status: response.statusCode ?? 0,
      headers: response.headers,
      text: Buffer.concat(chunks).toString(),
      localAddress,
    };
  } catch (error) {
    throw signal.aborted ? silent(url.origin, timeout, 'login') : unreachable(url.origin, error, 'login');
  }
}

/** Every HTTP request of Sluice goes through here. It follows redirects within one origin, and no others. */
export async function sendHttp(reach: Reach, request: HttpRequest): Promise<HttpAnswer> {
  let { url } = request;
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    const answer = await exchange(reach, { ...request, url });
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
