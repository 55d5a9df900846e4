import { createPrivateKey, X509Certificate, type PrivateKeyInput } from 'node:crypto';
import { Locked, type Store, type StoredKey } from './store';

function storedKey(input: PrivateKeyInput, isEncrypted: boolean): StoredKey {
  return {
    open(passphrase = '') {
      try {
        return createPrivateKey({ ...input, passphrase });
      } catch (error) {
        // A wrong passphrase now and then gets past the padding check, and then shows as any other error.
        throw isEncrypted ? new Locked() : error;
      }
    },
  };
}

/** Certificates and keys in any order, among any other text. */
export function readPem(text: string): Store {
  const store: Store = { certificates: [], keys: [] };
  for (const part of text.split('-----BEGIN ').slice(1)) {
    // Pasting out of YAML or a mail leaves lines indented.
    const lines = `-----BEGIN ${part}`.split('\n').map((line) => line.trim());
    const [first = ''] = lines;
    const block = lines.join('\n');
    if (first.endsWith(' CERTIFICATE-----')) store.certificates.push(new X509Certificate(block));
    else if (first.endsWith(' PRIVATE KEY-----'))
      store.keys.push(storedKey({ key: block }, lines.slice(0, 2).join().includes('ENCRYPTED')));
  }
  return store;
}

/** One certificate or one key, in binary. Undefined if it is neither. */
export function readDer(bytes: Buffer): Store | undefined {
  try {
    return { certificates: [new X509Certificate(bytes)], keys: [] };
  } catch {
    for (const type of ['pkcs8', 'pkcs1', 'sec1'] as const) {
      const input = { key: bytes, format: 'der', type } as const;
      try {
        createPrivateKey(input);
        return { certificates: [], keys: [storedKey(input, false)] };
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ERR_MISSING_PASSPHRASE')
          return { certificates: [], keys: [storedKey(input, true)] };
      }
    }
    return undefined;
  }
}
