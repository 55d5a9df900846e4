import type { KeyObject, X509Certificate } from 'node:crypto';
import { secretTable, type SecretKind } from '../../../shared/broker/secrets';
import { listOf, quote } from '../../../shared/text/wording';
import { BrokerError, unusable } from '../broker-error';
import { whereToGive, type ClientConfig } from '../client-config';
import { chainFrom } from './chain';
import { damaged, readStore } from './read-store';
import { Locked, TooManyRounds, UnsupportedEncryption, type Store, type StoredKey } from './store';

export type TlsRequest = Pick<ClientConfig, 'connection' | 'secrets'>;

/** What a connection's certificate and key files hold, as PEM. */
export interface TlsFiles {
  trusted?: string[];
  /** The client's key, and its certificate followed by the issuers. */
  identity?: { key: string; chain: string[] };
}

function explain(
  error: unknown,
  { connection, secrets }: TlsRequest,
  path: string,
  kind: SecretKind,
): BrokerError {
  if (error instanceof TooManyRounds)
    return unusable(`${path} has more than the limit of a million rounds`, 'Export it again with fewer.');
  if (error instanceof UnsupportedEncryption)
    return unusable(
      `${path} is encrypted in a way that Sluice cannot read`,
      'Encrypt it again with AES: openssl pkcs8 -topk8 -v2 aes256.',
    );
  if (!(error instanceof Locked)) return error instanceof BrokerError ? error : damaged(path);
  const title = secretTable[kind].title(connection);
  const cause =
    secrets[kind] === undefined ? `${path} needs its ${title}` : `the ${title} for ${path} is wrong`;
  return unusable(cause, whereToGive(connection, kind), { needsLogin: true });
}

const open = (request: TlsRequest, path: string, kind: SecretKind): Promise<Store> =>
  readStore(path, request.secrets[kind]).catch((error: unknown) => {
    throw explain(error, request, path, kind);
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

async function identityOf(
  request: TlsRequest,
  path: string,
): Promise<{ key: KeyObject; chain: X509Certificate[] }> {
  const { key: keyPath = path, alias } = request.connection.tls ?? {};
  const { certificates } = await open(request, path, 'passphrase');
  const stored = chooseKey((await open(request, keyPath, 'passphrase')).keys, keyPath, alias);
  const { passphrase, keyPassword } = request.secrets;
  let key: KeyObject;
  try {
    key = stored.open(keyPassword ?? passphrase);
  } catch (error) {
    // A store that has opened with its passphrase has a key with a password of its own.
    const isOwn = keyPassword !== undefined || (stored.alias !== undefined && passphrase !== undefined);
    throw explain(error, request, keyPath, isOwn ? 'keyPassword' : 'passphrase');
  }
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (own) return { key, chain: chainFrom(own, certificates) };
  throw unusable(
    `${path} holds no certificate for the key in ${keyPath}`,
    'Give the certificate that was issued for this key.',
  );
}

async function trustOf(request: TlsRequest, path: string): Promise<X509Certificate[]> {
  const { certificates } = await open(request, path, 'trustPassword');
  if (certificates.length > 0) return certificates;
  throw unusable(`${path} holds no certificate to trust`, "Give the certificate of the broker's authority.");
}

/** Throws a BrokerError that names the file and the cause. */
export async function readTlsFiles(request: TlsRequest): Promise<TlsFiles> {
  const { trust, certificate } = request.connection.tls ?? {};
  const trusted = trust === undefined ? undefined : await trustOf(request, trust);
  const identity = certificate === undefined ? undefined : await identityOf(request, certificate);
  return {
    trusted: trusted?.map(String),
    identity: identity && {
      key: identity.key.export({ format: 'pem', type: 'pkcs8' }).toString(),
      chain: identity.chain.map(String),
    },
  };
}
