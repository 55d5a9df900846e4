import { STATUS_CODES, type IncomingHttpHeaders } from 'node:http';
import { listOf } from '../../../shared/text/wording';
import type { BrokerError } from '../broker-error';
import { proxyFailure, type Proxy } from './proxy';

interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
}

/** Like a broker's, a proxy's refused login is not tried again. */
export const proxyLoginRefused = (target: string, proxy: Proxy, status = ''): BrokerError =>
  proxyFailure(
    target,
    proxy,
    { cause: `${proxy.login ? 'refused the login' : 'asks for a login'}${status}`, remedy: proxy.loginHelp },
    { needsLogin: true },
  );

function loginRefusal(target: string, proxy: Proxy, { status, headers }: Answer): BrokerError {
  const challenge = headers['proxy-authenticate'] ?? '';
  const others = [...new Set(challenge.match(/\b(NTLM|Negotiate|Kerberos|Digest)\b/gi))];
  if (others.length === 0 || /\bBasic\b/i.test(challenge))
    return proxyLoginRefused(target, proxy, ` (${status})`);
  const cause = `asks for a login by ${listOf(others, 'or')}, and Sluice only speaks Basic`;
  const remedy = 'Go through a local relay such as Px or Cntlm, or have this host let past the proxy.';
  return proxyFailure(target, proxy, { cause, remedy }, { needsLogin: true });
}

/** Puts into words an answer that is known to be the proxy's own. */
export function proxyRefusal(target: string, proxy: Proxy, answer: Answer): BrokerError {
  const { status } = answer;
  // tinyproxy answers a wrong password with 401.
  if (status === 407 || status === 401) return loginRefusal(target, proxy, answer);
  const words = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  if (status >= 500) {
    const remedy =
      'Check the host and port, and that the broker is running and can be reached from the proxy.';
    return proxyFailure(
      target,
      proxy,
      { cause: `could not connect to it: ${words}`, remedy },
      { transient: true },
    );
  }
  const remedy =
    'Ask its administrator to allow this host and port, or go round it with NO_PROXY or the proxy "none".';
  return proxyFailure(target, proxy, { cause: `refused the connection: ${words}`, remedy });
}

/**
 * A plain HTTP request is forwarded, not tunnelled, so an error may be the proxy's or the broker's. Brokers answer in
 * JSON, and proxies with a page of their own. Undefined for an answer that is to be taken as the broker's.
 */
export function refusalInForwarded(target: string, proxy: Proxy, answer: Answer): BrokerError | undefined {
  const { status, headers } = answer;
  const isSigned =
    'x-squid-error' in headers ||
    /\berror=/.test(String(headers['proxy-status'])) ||
    (status >= 400 && /^tinyproxy/i.test(String(headers.server)));
  if (status === 407 || isSigned) return proxyRefusal(target, proxy, answer);
  if (![403, 502, 503, 504].includes(status) || !headers['content-type']?.startsWith('text/html'))
    return undefined;
  const cause = `or a server behind it answered with a web page: ${status} ${STATUS_CODES[status]}`;
  const remedy = 'Check that the proxy allows this host and port, and that the broker is running.';
  return proxyFailure(target, proxy, { cause, remedy }, { status, transient: status !== 403 });
}
