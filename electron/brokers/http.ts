import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import type { ConnectionOptions } from 'node:tls';
import { BrokerError, unreachable } from './broker-error';

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: URL;
  headers?: Record<string, string>;
  body?: string;
  /** Milliseconds for the whole exchange. */
  timeout: number;
  tls?: ConnectionOptions;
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

async function exchange({ method, url, headers, body, timeout, tls }: HttpRequest): Promise<HttpAnswer> {
  const signal = AbortSignal.timeout(timeout);
  const start = url.protocol === 'https:' ? secureRequest : plainRequest;
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      start(url, { ...tls, method, headers, signal }, resolve)
        .on('error', reject)
        .end(body),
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
    if (!signal.aborted) throw unreachable(url.origin, error);
    throw new BrokerError(`${url.origin} did not answer within ${timeout / 1000} s.`, {
      transient: true,
      isUnreachable: true,
    });
  }
}

/** Every HTTP request of Sluice goes through here. It follows redirects within one origin, and no others. */
export async function sendHttp(request: HttpRequest): Promise<HttpAnswer> {
  let { url } = request;
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    const answer = await exchange({ ...request, url });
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
