import { decodeUserInfo, noProxy, parseProxy, proxySchemes } from '../../../shared/broker/proxy';
import { isLoopbackName } from '../../network/listen';
import { cannotReach, type BrokerError } from '../broker-error';
import { requireSecret, whereToGive, type ClientConfig } from '../client-config';
import { connectTcp, endpointOf } from '../network/socket';
import { matchesNoProxy } from './no-proxy';
import type { Proxy } from './proxy';

/** Which proxy leads to an address: the connection's own, else the environment's, else the system's. */

/** Gives a PAC result, such as `PROXY proxy.example:3128; DIRECT`. */
export type SystemProxyResolver = (url: string) => Promise<string>;

let resolveSystemProxy: SystemProxyResolver | undefined;

/** Only the desktop app has one, from Chromium. */
export function followSystemProxy(resolver: SystemProxyResolver | undefined): void {
  resolveSystemProxy = resolver;
}

const ownLoginHelp =
  'Name the proxy in the connection, with a user name as in http://ada@proxy.example:3128.';
const originOf = (url: URL): string => `${url.protocol}//${url.host}`;

// The text is not repeated, since it may hold a password.
const notAProxy = (target: string, source: string): BrokerError =>
  cannotReach(target, {
    step: 'proxy',
    cause: `${source} does not name an http://, https:// or socks5:// proxy`,
    remedy: 'Give one such as http://proxy.example:3128, or set the proxy of the connection to "none".',
  });

function parse(text: string, target: string, source: string): URL {
  const url = parseProxy(text);
  if (url && proxySchemes.includes(url.protocol)) return url;
  throw notAProxy(target, source);
}

function ownProxy(text: string, target: string, clientConfig: ClientConfig): Proxy {
  const url = parse(text, target, 'the connection');
  const username = decodeUserInfo(url.username);
  return {
    address: originOf(url),
    source: 'the connection',
    login: username ? { username, password: requireSecret(clientConfig, 'proxyPassword') } : undefined,
    loginHelp: username ? whereToGive(clientConfig.connection, 'proxyPassword') : ownLoginHelp,
  };
}

/** The first that is set, in either case. As for curl, lower case comes first. */
const firstSet = (...names: string[]): string | undefined =>
  names.flatMap((name) => [name.toLowerCase(), name]).find((name) => process.env[name]?.trim());

function environmentProxy(variable: string, target: string): Proxy {
  const url = parse(process.env[variable] ?? '', target, variable);
  const [username, password] = [decodeUserInfo(url.username), decodeUserInfo(url.password)];
  return {
    address: originOf(url),
    source: variable,
    login: username ? { username, password } : undefined,
    loginHelp: `Give the login in ${variable}, as in http://user:password@proxy.example:3128.`,
  };
}

const pacSchemes: Record<string, string> = {
  PROXY: 'http',
  HTTPS: 'https',
  SOCKS5: 'socks5',
  SOCKS: 'socks5',
};
const fallOverMilliseconds = 3000;

/** Of a list, the first that answers. The last is taken as it is, so that its failure is the one reported. */
async function systemProxy(target: string): Promise<Proxy | undefined> {
  const source = "the system's settings";
  const entries = ((await resolveSystemProxy?.(target)) ?? '').split(';').filter((entry) => entry.trim());
  for (const [index, entry] of entries.entries()) {
    const [kind = '', host] = entry.trim().split(/\s+/);
    if (kind === 'DIRECT') return undefined;
    const address = originOf(parse(`${pacSchemes[kind] ?? kind}://${host}`, target, source));
    const answers = (): Promise<unknown> =>
      connectTcp(address, fallOverMilliseconds).then(
        (socket) => socket.destroy(),
        () => false,
      );
    if (index === entries.length - 1 || (await answers()))
      return { address, source, loginHelp: ownLoginHelp };
  }
  return undefined;
}

const isOnThisMachine = (address: string): boolean => isLoopbackName(new URL(address).host);

/** Undefined for a direct connection. */
export async function proxyFor(target: string, clientConfig: ClientConfig): Promise<Proxy | undefined> {
  const own = clientConfig.connection.proxy;
  if (own !== undefined) return own === noProxy ? undefined : ownProxy(own, target, clientConfig);
  // Plain MQTT is not HTTP: proxies seldom let it through, and other clients do not try.
  if (target.startsWith('mqtt')) return undefined;
  if (matchesNoProxy(process.env[firstSet('NO_PROXY') ?? ''] ?? '', endpointOf(target))) return undefined;
  const variable = firstSet(/^(https|wss):/.test(target) ? 'HTTPS_PROXY' : 'HTTP_PROXY', 'ALL_PROXY');
  if (!isOnThisMachine(target)) return variable ? environmentProxy(variable, target) : systemProxy(target);
  // To a proxy on another machine, localhost would mean that machine.
  const url = variable ? parseProxy(process.env[variable] ?? '') : undefined;
  return variable && url && isLoopbackName(url.host) ? environmentProxy(variable, target) : undefined;
}
