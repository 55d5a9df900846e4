import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { edgePaths, tokenReissueHeader } from '../../../shared/dialects/data-hub/routes';
import { asString } from '../../../shared/json/value';
import { plainRefusal } from './refusal';
import type { Flavor, Routes } from './route';

export interface Login {
  username: string;
  password: string;
  /** How long Edge's tokens last. Half an hour, unless given. */
  tokenSeconds?: number;
}

export interface Access {
  /** The headers to add to the answer, or undefined if the request may not pass. */
  admit(path: string, headers: IncomingHttpHeaders): Record<string, string> | undefined;
  /** Edge's login routes. */
  routes: Routes;
}

const reissueWithin = 5 * 60_000;
const maxTokens = 1000;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const encode = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');
const bearerOf = (headers: IncomingHttpHeaders): string =>
  headers.authorization?.replace(/^Bearer /i, '') ?? '';

/** With a login, the Enterprise flavour asks for Basic auth, and the Edge flavour for a token. */
export function createAccess(flavor: Flavor, login?: Login): Access {
  const expiries = new Map<string, number>();
  const timeLeft = (token: string): number => (expiries.get(token) ?? 0) - Date.now();
  const isLogin = (pair: string): boolean =>
    !login || timingSafeEqual(digest(pair), digest(`${login.username}:${login.password}`));

  function issue(): string {
    const expiry = Date.now() + (login?.tokenSeconds ?? 1800) * 1000;
    const claims = { sub: login?.username ?? 'admin', roles: ['admin'], exp: Math.floor(expiry / 1000) };
    const token = `${encode({ alg: 'HS256' })}.${encode(claims)}.${randomBytes(32).toString('base64url')}`;
    if (expiries.size >= maxTokens) expiries.delete(expiries.keys().next().value ?? '');
    expiries.set(token, expiry);
    return token;
  }

  function demand(holds: boolean, detail: string): void {
    if (!holds) throw plainRefusal(401, 'Unauthorized', detail);
  }

  const routes: Routes = {
    [edgePaths.login]: {
      POST(request) {
        const { userName, password } = request.body();
        demand(isLogin(`${asString(userName)}:${asString(password)}`), 'The user name or password is wrong.');
        return { status: 200, body: { token: issue() } };
      },
    },
    '/api/v1/auth/refresh-token': {
      POST({ headers }) {
        demand(timeLeft(bearerOf(headers)) > 0, 'The token is not valid.');
        return { status: 200, body: { token: issue() } };
      },
    },
    '/api/v1/auth/validate-token': {
      POST(request) {
        demand(timeLeft(asString(request.body().token)) > 0, 'The token is not valid.');
        return { status: 200 };
      },
    },
  };

  return {
    routes,
    admit(path, headers): Record<string, string> | undefined {
      if (!login) return {};
      if (flavor === 'enterprise') {
        const pair = Buffer.from(/^Basic (.*)$/i.exec(headers.authorization ?? '')?.[1] ?? '', 'base64');
        return isLogin(pair.toString()) ? {} : undefined;
      }
      if (path === edgePaths.configuration || Object.hasOwn(routes, path)) return {};
      const left = timeLeft(bearerOf(headers));
      if (left <= 0) return undefined;
      return left < reissueWithin ? { [tokenReissueHeader]: issue() } : {};
    },
  };
}
