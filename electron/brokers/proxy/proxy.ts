import type { Diagnosis } from '../../../shared/broker/connection-test';
import { cannotReach, type BrokerError, type ErrorDetails } from '../broker-error';

export interface Proxy {
  /** Without its login, so that it may be shown. */
  address: string;
  /** Who named it, in words that follow "from". */
  source: string;
  login?: { username: string; password: string };
  /** How the user would give or change its login. */
  loginHelp: string;
}

export const isSocks = ({ address }: Proxy): boolean => address.startsWith('socks');

export const describeProxy = ({ address, source }: Proxy): string => `the proxy ${address} (from ${source})`;

export const authorizationOf = ({ login }: Proxy): Record<string, string> =>
  login
    ? {
        'proxy-authorization': `Basic ${Buffer.from(`${login.username}:${login.password}`).toString('base64')}`,
      }
    : {};

/** `what` completes a sentence whose subject is the proxy. */
export function proxyFailure(
  target: string,
  proxy: Proxy,
  { cause: what, ...rest }: Omit<Diagnosis, 'step'>,
  more?: ErrorDetails,
): BrokerError {
  return cannotReach(target, { step: 'proxy', cause: `${describeProxy(proxy)} ${what}`, ...rest }, more);
}
