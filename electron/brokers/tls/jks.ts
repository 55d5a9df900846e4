import { decrypt, parseJks } from 'jks-js';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { messageOf } from '../../../shared/failure';
import { Locked, type Store } from './store';

function unlocking<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw /Password verification failed|Cannot recover key/.test(messageOf(error)) ? new Locked() : error;
  }
}

/** As in Java, certificates can be read without the password, which only proves that the file is unchanged. */
export function readJks(bytes: Buffer, password = ''): Store {
  const entries = unlocking(() => parseJks(bytes, password));
  return {
    certificates: entries
      .flatMap((entry) => ('chain' in entry ? entry.chain : entry.cert))
      .map(({ value }) => new X509Certificate(value)),
    keys: entries
      .filter((entry) => 'chain' in entry)
      .map(({ alias, protectedPrivateKey }) => ({
        alias,
        open: (keyPassword = '') =>
          createPrivateKey(unlocking(() => decrypt(protectedPrivateKey, keyPassword))),
      })),
  };
}
