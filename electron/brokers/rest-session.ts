import { parseJson } from '../../shared/json/parse';
import { asObject, type Json } from '../../shared/json/value';
import { BrokerError, loginRefused } from './broker-error';
import { withoutSecrets, type ClientConfig } from './client-config';
import { sendHttp, type HttpAnswer, type HttpRequest } from './http';
import { refusalOf } from './refusal';
import { withRetries } from './retry';

export interface RestCall {
  method: HttpRequest['method'];
  /** With its query, from the broker's root. */
  path: string;
  body?: Json;
  /** The body as it is sent, where parsing would have rounded its numbers. */
  bodyText?: string;
  headers?: Record<string, string>;
  /** The statuses besides 2xx that are answers rather than failures. */
  allow?: readonly number[];
}

export interface RestAnswer extends HttpAnswer {
  /** Undefined if the answer is not JSON. */
  json?: Json;
}

/** How one product wants to be told who is asking. */
export interface Credentials {
  /** It may log in first. */
  headers(): Promise<Record<string, string>>;
  /** Sees every answer, for renewed tokens and cookies. */
  notice?(answer: HttpAnswer): void;
  /** Drops what the broker no longer takes. Returns whether logging in again may help. */
  expire?(): boolean;
}

export const noCredentials: Credentials = { headers: () => Promise.resolve({}) };

/** Basic auth, a Bearer token, or nothing. */
export function fixedCredentials({ connection, secrets: { login: secret } }: ClientConfig): Credentials {
  if (secret === undefined) return noCredentials;
  const pair = Buffer.from(`${connection.username ?? ''}:${secret}`).toString('base64');
  const authorization = connection.auth === 'token' ? `Bearer ${secret.trim()}` : `Basic ${pair}`;
  return { headers: () => Promise.resolve({ authorization }) };
}

export type RestSession = (call: RestCall) => Promise<RestAnswer>;

/** JSON over HTTP, with a login. A GET is retried; nothing else is. */
export function restSession(clientConfig: ClientConfig, credentials: Credentials): RestSession {
  const base = clientConfig.connection.rest ?? '';

  async function send({ method, path, body, bodyText, headers }: RestCall): Promise<HttpAnswer> {
    const answer = await sendHttp(clientConfig, {
      method,
      url: new URL(base + path),
      headers: {
        accept: 'application/json, application/problem+json',
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(await credentials.headers()),
        ...headers,
      },
      body: body === undefined ? undefined : (bodyText ?? JSON.stringify(body)),
    });
    clientConfig.onLocalAddress?.(answer.localAddress);
    credentials.notice?.(answer);
    return answer;
  }

  async function attempt(call: RestCall): Promise<RestAnswer> {
    let answer = await send(call);
    // A request that was turned away at the door has done nothing, so even a write can go again.
    if (answer.status === 401 && credentials.expire?.()) answer = await send(call);
    const { status, text } = answer;
    const json = /^\s*[[{]/.test(text) ? parseJson(text).value : undefined;
    if ((status >= 200 && status < 300) || call.allow?.includes(status)) return { ...answer, json };
    throw status === 401
      ? loginRefused(base, clientConfig.secrets.login !== undefined)
      : refusalOf(answer, asObject(json), call.body, (words) => withoutSecrets(words, clientConfig));
  }

  return (call) =>
    call.method === 'GET' ? withRetries(clientConfig.retryPolicy, () => attempt(call)) : attempt(call);
}

export const notUnderstood = (what: string): BrokerError =>
  new BrokerError(`The broker's answer is not ${what}. Check that the address is that of its REST API.`);
