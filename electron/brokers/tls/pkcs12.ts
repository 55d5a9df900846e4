import forge from 'node-forge';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { messageOf } from '../../../shared/failure';
import { Locked, type Store } from './store';

/** Node reads these too, but not the older ciphers of Java 8 and Windows, and it would trust what a key store holds. */

const { asn1, pki, pkcs12 } = forge;

const toBytes = (node: forge.asn1.Asn1): Buffer => Buffer.from(asn1.toDer(node).getBytes(), 'binary');

function open(bytes: Buffer, password: string): forge.pkcs12.Pkcs12Pfx {
  const parse = (): forge.asn1.Asn1 => asn1.fromDer(bytes.toString('binary'));
  try {
    return pkcs12.pkcs12FromAsn1(parse(), password);
  } catch (error) {
    if (messageOf(error).includes('MAC could not be verified')) throw new Locked();
    const utf8 = forge.util.encodeUtf8(password);
    if (utf8 === password) throw /decrypt/.test(messageOf(error)) ? new Locked() : error;
    // The checksum, which has passed, takes the password as UTF-16 and AES takes it as UTF-8. Forge passes both the same.
    const whole = parse();
    return pkcs12.pkcs12FromAsn1({ ...whole, value: whole.value.slice(0, 2) }, utf8);
  }
}

/** Forge takes RSA keys and their certificates apart, and leaves all others as they are. */
export function readPkcs12(bytes: Buffer, password = ''): Store {
  const bags = open(bytes, password).safeContents.flatMap(({ safeBags }) => safeBags);
  return {
    certificates: bags
      .filter(({ type }) => type === pki.oids.certBag)
      .map((bag) => new X509Certificate(toBytes(bag.cert ? pki.certificateToAsn1(bag.cert) : bag.asn1))),
    keys: bags
      .filter(({ type }) => type !== pki.oids.certBag)
      .map((bag) => {
        const key = toBytes(bag.key ? pki.wrapRsaPrivateKey(pki.privateKeyToAsn1(bag.key)) : bag.asn1);
        return {
          alias: (bag.attributes as { friendlyName?: string[] }).friendlyName?.[0],
          open: () => createPrivateKey({ key, format: 'der', type: 'pkcs8' }),
        };
      }),
  };
}
