import { edgePaths, tokenReissueHeader } from '../../../shared/dialects/data-hub/routes';
import { asObject, asString } from '../../../shared/json/value';
import type { ClientConfig } from '../client-config';
import {
  fixedCredentials,
  noCredentials,
  notUnderstood,
  restSession,
  type Credentials,
} from '../rest-session';

/** Edge takes a password once, for a token. It offers the next token unasked; failing that, Sluice logs in again. */
export function edgeCredentials(clientConfig: ClientConfig): Credentials {
  const { connection } = clientConfig;
  const secret = clientConfig.secrets.login;
  if (secret === undefined) return noCredentials;
  let token: Promise<string> | undefined;

  async function logIn(): Promise<string> {
    const body = { userName: connection.username ?? '', password: secret };
    const anonymous = restSession(clientConfig, noCredentials);
    const { json } = await anonymous({ method: 'POST', path: edgePaths.login, body });
    const given = asString(asObject(json).token);
    if (!given) throw notUnderstood('a token');
    return given;
  }

  return {
    async headers() {
      if (!token && connection.auth === 'token') return fixedCredentials(clientConfig).headers();
      try {
        return { authorization: `Bearer ${await (token ??= logIn())}` };
      } catch (error) {
        token = undefined;
        throw error;
      }
    },
    notice({ headers }) {
      const fresh = headers[tokenReissueHeader];
      if (typeof fresh === 'string') token = Promise.resolve(fresh);
    },
    expire() {
      token = undefined;
      return connection.auth === 'password';
    },
  };
}
