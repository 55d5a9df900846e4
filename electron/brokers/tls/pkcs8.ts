import forge from 'node-forge';
import { createDecipheriv, pbkdf2Sync, scryptSync } from 'node:crypto';
import { TooManyRounds, maxRounds, UnsupportedEncryption } from './store';

/** Decrypts a PKCS#8 key under PBES2 (RFC 8018). BoringSSL knows only two of PBKDF2's digests, and no scrypt. */

type Asn1 = forge.asn1.Asn1;
const { asn1 } = forge;

const oids = { pbes2: '1.2.840.113549.1.5.13', scrypt: '1.3.6.1.4.1.11591.4.11' };

const digests: Record<string, string> = {
  '1.2.840.113549.2.7': 'sha1',
  '1.2.840.113549.2.8': 'sha224',
  '1.2.840.113549.2.9': 'sha256',
  '1.2.840.113549.2.10': 'sha384',
  '1.2.840.113549.2.11': 'sha512',
  '1.2.840.113549.2.13': 'sha512-256',
};

const ciphers: Record<string, [name: string, keyBytes: number]> = {
  '2.16.840.1.101.3.4.1.2': ['aes-128-cbc', 16],
  '2.16.840.1.101.3.4.1.22': ['aes-192-cbc', 24],
  '2.16.840.1.101.3.4.1.42': ['aes-256-cbc', 32],
  '1.2.840.113549.3.7': ['des-ede3-cbc', 24],
};

const maxScryptBytes = 256 * 2 ** 20;

const partsOf = (node?: Asn1): Asn1[] => (Array.isArray(node?.value) ? node.value : []);
const textOf = (node?: Asn1): string => (typeof node?.value === 'string' ? node.value : '');
const bytesOf = (node?: Asn1): Buffer => Buffer.from(textOf(node), 'binary');
const oidOf = (node?: Asn1): string => asn1.derToOid(textOf(node));
const integerOf = (node?: Asn1): number => parseInt(bytesOf(node).toString('hex'), 16);

function deriveKey(derivation: Asn1 | undefined, passphrase: string, keyBytes: number): Buffer | undefined {
  const [method, parameters] = partsOf(derivation);
  const [salt, ...rest] = partsOf(parameters);
  const [rounds = 0, r, p = 1] = rest.map(integerOf);
  const isScrypt = oidOf(method) === oids.scrypt;
  if (rounds * (isScrypt ? p : 1) > maxRounds) throw new TooManyRounds();
  if (isScrypt) {
    if (128 * (rounds + p + 2) * (r ?? 8) > maxScryptBytes) throw new UnsupportedEncryption();
    return scryptSync(passphrase, bytesOf(salt), keyBytes, { N: rounds, r, p, maxmem: maxScryptBytes });
  }
  const named = rest.find(({ type }) => type === asn1.Type.SEQUENCE);
  const digest = named ? digests[oidOf(partsOf(named)[0])] : 'sha1';
  return digest ? pbkdf2Sync(passphrase, bytesOf(salt), rounds, keyBytes, digest) : undefined;
}

/** The plain PKCS#8, or undefined for a scheme that is left to the TLS library. A wrong passphrase mostly throws. */
export function decryptPkcs8(der: Buffer, passphrase: string): Buffer | undefined {
  const [algorithm, encrypted] = partsOf(asn1.fromDer(der.toString('binary')));
  const [scheme, parameters] = partsOf(algorithm);
  if (oidOf(scheme) !== oids.pbes2) return undefined;
  const [derivation, encryption] = partsOf(parameters);
  const [cipherId, iv] = partsOf(encryption);
  const cipher = ciphers[oidOf(cipherId)];
  const key = cipher && deriveKey(derivation, passphrase, cipher[1]);
  if (!key) return undefined;
  const decipher = createDecipheriv(cipher[0], key, bytesOf(iv));
  return Buffer.concat([decipher.update(bytesOf(encrypted)), decipher.final()]);
}
