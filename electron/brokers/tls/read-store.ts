import { createHash } from 'node:crypto';
import { messageOf } from '../../../shared/failure';
import { decodeText } from '../../files/decode';
import { readBytes } from '../../files/read';
import { BrokerError, unusable } from '../broker-error';
import { readDer, readPem } from './pem';
import { Locked, TooManyRounds, type Store } from './store';

/** Java's own trust store has about 200 kB. */
const maxStoreBytes = 2 ** 20;

/** What each file contained when it was last read. Opening a key store is slow by design. */
const lastRead = new Map<string, { digest: string; store: Store }>();

async function parse(bytes: Buffer, path: string, password: string | undefined): Promise<Store> {
  const start = bytes.toString('hex', 0, 9);
  if (start.startsWith('feedfeed')) return (await import('./jks')).readJks(bytes, password);
  if (start.startsWith('cececece'))
    throw unusable(`${path} is a JCEKS store`, 'Convert it to PKCS#12 with keytool -importkeystore.');
  // A sequence of any length that starts with the version, 3.
  if (/^30(80|81..|82....|83......|[0-7].)020103/.test(start))
    return (await import('./pkcs12')).readPkcs12(bytes, password);
  const mayBeDer = start.startsWith('30') && !bytes.includes('-----BEGIN ');
  return (mayBeDer && readDer(bytes)) || readPem(decodeText(bytes, path));
}

function bytesOf(path: string): Buffer {
  try {
    return readBytes(path, path, maxStoreBytes);
  } catch (error) {
    throw unusable(messageOf(error), 'Check the path in the connection.');
  }
}

export const damaged = (path: string): BrokerError =>
  unusable(
    `${path} is damaged, or is not a certificate, key or key store`,
    'Give a PEM, DER, PKCS#12 or JKS file.',
  );

/** Tells the format from the content. Throws Locked, TooManyRounds or a BrokerError. */
export async function readStore(path: string, password: string | undefined): Promise<Store> {
  const bytes = bytesOf(path);
  const digest = createHash('sha256')
    .update(bytes)
    .update(`\0${password ?? ''}`)
    .digest('hex');
  const last = lastRead.get(path);
  if (last?.digest === digest) return last.store;
  const store = await parse(bytes, path, password).catch((error: unknown) => {
    if (error instanceof Locked || error instanceof BrokerError) throw error;
    throw messageOf(error).includes('maxIterations') ? new TooManyRounds() : damaged(path);
  });
  if (store.certificates.length + store.keys.length === 0) throw damaged(path);
  lastRead.set(path, { digest, store });
  return store;
}
