import { createPrivateKey, X509Certificate, type KeyObject, type PrivateKeyInput } from 'node:crypto';
import { codeOf } from '../../files/failure';
import { decryptPkcs8 } from './pkcs8';
import { Locked, TooManyRounds, UnsupportedEncryption, type Store, type StoredKey } from './store';

function decrypt(input: PrivateKeyInput, passphrase: string): KeyObject {
  const { key } = input;
  const body = typeof key === 'string' && /^-----BEGIN ENCRYPTED PRIVATE KEY-----([^-]+)/.exec(key)?.[1];
  const der = body ? Buffer.from(body, 'base64') : key;
  const plain = typeof der === 'string' ? undefined : decryptPkcs8(der, passphrase);
  return createPrivateKey(plain ? { key: plain, format: 'der', type: 'pkcs8' } : { ...input, passphrase });
}

function storedKey(input: PrivateKeyInput, isEncrypted: boolean): StoredKey {
  return {
    open(passphrase = '') {
      if (!isEncrypted) return createPrivateKey(input);
      try {
        return decrypt(input, passphrase);
      } catch (error) {
        if (error instanceof TooManyRounds || error instanceof UnsupportedEncryption) throw error;
        if (/UNSUPPORTED_(CIPHER|ENCRYPTION|PRF|KEY_DERIVATION)|UNKNOWN_ALGORITHM/.test(codeOf(error) ?? ''))
          throw new UnsupportedEncryption();
        // A wrong passphrase now and then gets past the padding check, and then shows as any other error.
        throw new Locked();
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
        if (codeOf(error) === 'ERR_MISSING_PASSPHRASE')
          return { certificates: [], keys: [storedKey(input, true)] };
      }
    }
    return undefined;
  }
}
