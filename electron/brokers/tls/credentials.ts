import type { KeyObject, X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext } from 'node:tls';
import { secretTable, type SecretKind } from '../../../shared/broker/secrets';
import { messageOf } from '../../../shared/failure';
import { listOf, quote } from '../../../shared/text/wording';
import { BrokerError, unusable } from '../broker-error';
import { whereToGive, type Reach } from '../reach';
import { chainFrom } from './chain';
import { offerOf } from './ciphers';
import { damaged, readStore } from './read-store';
import { Locked, type Store, type StoredKey } from './store';

/** A connection's own side of TLS. */
export interface Credentials {
  context: SecureContext;
  /** Undefined for the public authorities. */
  trusted?: X509Certificate[];
  /** The client's certificate, then its issuers. */
  own?: X509Certificate[];
}

function explain(
  error: unknown,
  { connection, secrets }: Reach,
  path: string,
  kind: SecretKind,
): BrokerError {
  if (!(error instanceof Locked)) return error instanceof BrokerError ? error : damaged(path);
  const title = secretTable[kind].title(connection);
  const cause =
    secrets[kind] === undefined ? `${path} needs its ${title}` : `the ${title} for ${path} is wrong`;
  return unusable(cause, whereToGive(connection, kind), { needsLogin: true });
}

const open = (reach: Reach, path: string, kind: SecretKind): Promise<Store> =>
  readStore(path, reach.secrets[kind]).catch((error: unknown) => {
    throw explain(error, reach, path, kind);
  });

function chooseKey(keys: StoredKey[], path: string, alias: string | undefined): StoredKey {
  // Java writes aliases in lower case.
  const fitting = keys.filter((key) => !alias || key.alias?.toLowerCase() === alias.toLowerCase());
  if (fitting[0] && fitting.length === 1) return fitting[0];
  if (keys.length === 0)
    throw unusable(`${path} holds no private key`, 'Give the key too, or a key store that holds both.');
  const aliases = keys.flatMap((key) => (key.alias ? quote(key.alias) : []));
  throw unusable(
    alias ? `${path} holds no key named ${quote(alias)}` : `${path} holds several keys`,
    aliases.length > 0
      ? `Give the alias ${listOf(aliases, 'or')}.`
      : 'Give a file with one key, and no alias.',
  );
}

async function identityOf(reach: Reach, path: string): Promise<{ key: KeyObject; chain: X509Certificate[] }> {
  const { key: keyPath = path, alias } = reach.connection.tls ?? {};
  const { certificates } = await open(reach, path, 'passphrase');
  const stored = chooseKey((await open(reach, keyPath, 'passphrase')).keys, keyPath, alias);
  const { passphrase, keyPassword } = reach.secrets;
  let key: KeyObject;
  try {
    key = stored.open(keyPassword ?? passphrase);
  } catch (error) {
    // A store that has opened with its passphrase has a key with a password of its own.
    const isOwn = keyPassword !== undefined || (stored.alias !== undefined && passphrase !== undefined);
    throw explain(error, reach, keyPath, isOwn ? 'keyPassword' : 'passphrase');
  }
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (own) return { key, chain: chainFrom(own, certificates) };
  throw unusable(
    `${path} holds no certificate for the key in ${keyPath}`,
    'Give the certificate that was issued for this key.',
  );
}

async function trustOf(reach: Reach, path: string): Promise<X509Certificate[]> {
  const { certificates } = await open(reach, path, 'trustPassword');
  if (certificates.length > 0) return certificates;
  throw unusable(`${path} holds no certificate to trust`, "Give the certificate of the broker's authority.");
}

/** Reads the files anew each time, so that a renewed certificate is used from the next connection on. */
export async function loadCredentials(reach: Reach): Promise<Credentials> {
  const { tls = {} } = reach.connection;
  const offer = offerOf(tls);
  const trusted = tls.trust === undefined ? undefined : await trustOf(reach, tls.trust);
  const identity = tls.certificate === undefined ? undefined : await identityOf(reach, tls.certificate);
  try {
    const context = createSecureContext({
      ...offer,
      ca: trusted?.map(String),
      // As in Java, whatever is in the trust store is trusted, a root or not.
      allowPartialTrustChain: trusted !== undefined,
      cert: identity?.chain.join(''),
      key: identity?.key.export({ format: 'pem', type: 'pkcs8' }),
    });
    return { context, trusted, own: identity?.chain };
  } catch (error) {
    const { reason = messageOf(error) } = error as { reason?: string };
    throw unusable(
      `the TLS settings cannot be used: ${reason}`,
      'Check the client key and the cipher suites.',
    );
  }
}
