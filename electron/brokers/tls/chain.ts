import type { X509Certificate } from 'node:crypto';
import type { CertificateSummary } from '../../../shared/broker/connection-test';
import { shorten } from '../../../shared/text/wording';

export const isIssuedBy = (certificate: X509Certificate, issuer: X509Certificate): boolean =>
  certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);

/** A certificate, then its issuers for as far as `others` has them. */
export function chainFrom(first: X509Certificate, others: readonly X509Certificate[]): X509Certificate[] {
  const chain = [first];
  for (let last: X509Certificate | undefined = first; last;) {
    const child: X509Certificate = last;
    last = others.find(
      (other) => !chain.some(({ raw }) => raw.equals(other.raw)) && isIssuedBy(child, other),
    );
    if (last) chain.push(last);
  }
  return chain;
}

/** The common name, if there is one. Node gives no text at all for an empty name. */
const nameIn = (name = ''): string =>
  shorten(/^CN=(.*)$/m.exec(name)?.[1] ?? name.replaceAll('\n', ', '), 120);

export const summaryOf = (certificate: X509Certificate): CertificateSummary => ({
  subject: nameIn(certificate.subject),
  issuer: nameIn(certificate.issuer),
  names: [...(certificate.subjectAltName ?? '').matchAll(/(?:DNS|IP Address):([^,]+)/g)].map(
    ([, name = '']) => name,
  ),
  validFrom: new Date(certificate.validFrom).toISOString(),
  validTo: new Date(certificate.validTo).toISOString(),
  fingerprint: certificate.fingerprint256,
});
