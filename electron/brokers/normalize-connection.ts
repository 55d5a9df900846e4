import { homedir } from 'node:os';
import { resolve } from 'node:path';
import {
  addressesOf,
  addressFields,
  connectionShape,
  isSecure,
  parseAddress,
  type Connection,
} from '../../shared/broker/connection';
import { noProxy, parseProxy, proxySchemes } from '../../shared/broker/proxy';
import type { TlsSettings } from '../../shared/broker/tls';
import { Failure, messageOf } from '../../shared/failure';
import { offerOf } from './tls/ciphers';

function normalizeAddress(text: string, field: 'rest' | 'mqtt'): string {
  const url = parseAddress(text);
  if (url.username || url.password)
    throw new Failure('A saved address may not hold a user name or password. Give those on their own.');
  if (url.search) throw new Failure('A saved address may not have a query, since that may hold a secret.');
  const [address] = [addressFields(url)[field] ?? []].flat();
  if (address !== undefined) return address;
  throw new Failure(
    field === 'rest'
      ? `A REST address starts with http:// or https://, not ${url.protocol}//.`
      : `An MQTT address starts with mqtt://, mqtts://, ws:// or wss://, not ${url.protocol}//.`,
  );
}

function normalizeProxy(text: string): string {
  if (text.trim().toLowerCase() === noProxy) return noProxy;
  const url = parseProxy(text);
  if (!url || !proxySchemes.includes(url.protocol) || !['', '/'].includes(url.pathname + url.search))
    throw new Failure(
      'That is not the address of a proxy. Give one like http://proxy.example:3128, or "none".',
    );
  if (url.password) throw new Failure("A proxy's address may not hold a password. Give that on its own.");
  return `${url.protocol}//${url.username && `${url.username}@`}${url.host}`;
}

function normalizePath(path: string | undefined): string | undefined {
  // It would be saved as it is, and repeated in messages.
  if (path?.includes('-----BEGIN'))
    throw new Failure('Give the path of a certificate or key, not its content.');
  return path && resolve(path.replace(/^~(?=[\\/])/, homedir));
}

function normalizeTls(tls: TlsSettings): TlsSettings {
  if ((tls.key ?? tls.alias) && !tls.certificate)
    throw new Failure('A client key needs its certificate or key store.');
  if (tls.insecure && tls.requireOcsp) throw new Failure('Requiring OCSP needs verification to be on.');
  if (tls.alpn?.some((name) => Buffer.byteLength(name) > 255))
    throw new Failure('An ALPN protocol has at most 255 bytes.');
  try {
    offerOf(tls);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
  return {
    ...tls,
    trust: normalizePath(tls.trust),
    certificate: normalizePath(tls.certificate),
    key: normalizePath(tls.key),
  };
}

/** Checks a connection as it was typed, and gives it one spelling that works from any folder. */
export function normalizeConnection(typed: Connection): Connection {
  const { data: given, error } = connectionShape.safeParse(typed);
  if (error) {
    const [issue] = error.issues;
    throw new Failure(`The connection's ${issue?.path.join(' ')} is wrong. ${issue?.message}.`);
  }
  if (addressesOf(given).length === 0) throw new Failure('A connection needs an address.');
  if (given.auth === 'password' && !given.username) throw new Failure('A password needs a user name.');
  const rest = given.rest === undefined ? undefined : normalizeAddress(given.rest, 'rest');
  const mqtt = [...new Set(given.mqtt.map((text) => normalizeAddress(text, 'mqtt')))];
  if (given.tls && !addressesOf(given).some(isSecure))
    throw new Failure('TLS settings need an address that starts with https://, mqtts:// or wss://.');
  return {
    ...given,
    rest,
    mqtt,
    proxy: given.proxy && normalizeProxy(given.proxy),
    tls: given.tls && normalizeTls(given.tls),
  };
}
