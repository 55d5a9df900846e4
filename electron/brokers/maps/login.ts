import { errorDetailsOf, loginRefused } from '../broker-error';
import type { ClientConfig } from '../client-config';
import type { HttpAnswer } from '../http';
import { fixedCredentials, restSession, type Credentials } from '../rest-session';

// A token lasts 15 minutes, but the server fails on one that has less than 2 left.
const renewAfter = 8 * 60_000;
const uselessAfter = 12 * 60_000;

/** MAPS takes a password once, for two cookies. A stock server is open, so Sluice logs in only when asked to. */
export function mapsCredentials(clientConfig: ClientConfig): Credentials {
  const { connection } = clientConfig;
  const secret = clientConfig.secrets.login;
  if (connection.auth !== 'password') return fixedCredentials(clientConfig);
  const cookies = new Map<string, string>();
  let isAskedFor = false;
  let issuedAt = 0;
  let renewing: Promise<void> | undefined;

  const jar = {
    headers: (): Promise<Record<string, string>> =>
      Promise.resolve<Record<string, string>>(
        cookies.size > 0 ? { cookie: [...cookies.values()].join('; ') } : {},
      ),
    notice({ headers }: HttpAnswer): void {
      for (const line of headers['set-cookie'] ?? []) {
        const [pair = ''] = line.split(';');
        cookies.set(pair.split('=')[0] ?? '', pair);
      }
    },
  };
  const session = restSession(clientConfig, jar);

  async function logIn(): Promise<void> {
    cookies.clear();
    try {
      await session({
        method: 'POST',
        path: '/api/v1/login',
        body: { username: connection.username, password: secret },
      });
    } catch (error) {
      // A wrong password gets a 500, and five of them lock the user out.
      throw errorDetailsOf(error).status === 500 ? loginRefused(connection.rest ?? '', true) : error;
    }
  }

  async function renew(): Promise<void> {
    if (Date.now() - issuedAt > uselessAfter) await logIn();
    else await session({ method: 'GET', path: '/api/v1/refreshToken' }).catch(logIn);
    issuedAt = Date.now();
  }

  return {
    ...jar,
    async headers() {
      if (isAskedFor && Date.now() - issuedAt > renewAfter)
        await (renewing ??= renew().finally(() => (renewing = undefined)));
      return jar.headers();
    },
    expire() {
      issuedAt = 0;
      return (isAskedFor = true);
    },
  };
}
