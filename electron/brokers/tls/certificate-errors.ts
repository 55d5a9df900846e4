import { isIP } from 'node:net';
import { dayOf, type CertificateSummary, type Diagnosis } from '../../../shared/broker/connection-test';
import { listOf, quote } from '../../../shared/text/wording';

export type CertificateError = Pick<Diagnosis, 'cause' | 'remedy'>;

/** Puts into words why a broker's certificates did not verify. `code` is OpenSSL's or Node's. */
export function describeVerifyError(
  chain: CertificateSummary[],
  code: string,
  host: string,
): CertificateError {
  const [own, top] = [chain[0], chain.at(-1)];
  if (!own || !top) return { cause: 'it showed no certificate', remedy: 'Give its TLS listener one.' };
  const now = new Date().toISOString();
  const called = (certificate: CertificateSummary): string =>
    certificate === own
      ? 'its certificate'
      : `the certificate of its authority ${quote(certificate.subject)}`;

  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    if (isIP(host) && own.subject === host) {
      return {
        cause: `its certificate has ${quote(host)} only as its common name, and an IP address counts only in subjectAltName`,
        remedy: `Have it issued again with subjectAltName=IP:${host}.`,
      };
    }
    const names = (own.names.length > 0 ? own.names : [own.subject]).slice(0, 5).map(quote);
    return {
      cause: `its certificate is for another host name: ${listOf(names)}, not ${quote(host)}`,
      remedy: 'Use that name in the address, or set it as the server name (SNI).',
    };
  }
  if (code === 'CERT_HAS_EXPIRED') {
    const old = chain.find(({ validTo }) => validTo < now) ?? own;
    return {
      cause: `${called(old)} expired on ${dayOf(old.validTo)}`,
      remedy: "Have it renewed, or check this machine's clock.",
    };
  }
  if (code === 'CERT_NOT_YET_VALID') {
    const early = chain.find(({ validFrom }) => validFrom > now) ?? own;
    return {
      cause: `${called(early)} is not valid before ${dayOf(early.validFrom)}`,
      remedy: "Check this machine's clock.",
    };
  }
  if (code === 'DEPTH_ZERO_SELF_SIGNED_CERT') {
    return {
      cause: 'its certificate is self-signed, and not trusted here',
      remedy: 'Get that certificate from its administrator, and give it as the CA certificate.',
    };
  }
  if (/SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|CERT_SIGNATURE_FAILURE/.test(code)) {
    return {
      cause: `its certificate comes from an authority that is not trusted here: ${quote(top.issuer)}`,
      remedy: "Give that authority's certificate, or a trust store that holds it, as the CA certificate.",
    };
  }
  return {
    cause: `its certificate is not valid (${code})`,
    remedy: 'Have it issued again, for use by a TLS server.',
  };
}
