import type { Constructed, GeneralizedTime } from 'asn1js';
import { X509Certificate } from 'node:crypto';
import { BasicOCSPResponse, CertID, Certificate, getCrypto, OCSPResponse, type SingleResponse } from 'pkijs';
import { dayOf } from '../../../shared/broker/connection-test';
import type { CertificateError } from './certificate-errors';
import { isIssuedBy } from './chain';

/** Checks a stapled OCSP answer as RFC 6960 has it. pkijs's own check lets any certificate of the authority sign. */

const ocspSigning = '1.3.6.1.5.5.7.3.9';
const clockSkew = 5 * 60_000;
/** For an answer that does not say when the next is due. */
const longestAge = 7 * 24 * 3_600_000;
const statusTags = { good: 0, revoked: 1 };

const parsed = ({ raw }: X509Certificate): Certificate => Certificate.fromBER(new Uint8Array(raw));

const unsound = (fault: string): CertificateError => ({
  cause: `its stapled OCSP answer ${fault}`,
  remedy: "Check the broker's OCSP responder, and this machine's clock.",
});

function maySign(signer: X509Certificate, issuer: X509Certificate): boolean {
  const isCurrent = Date.parse(signer.validFrom) <= Date.now() && Date.now() <= Date.parse(signer.validTo);
  // Node's `keyUsage` is the extended one, and is missing where there is none.
  const uses = signer.keyUsage as string[] | undefined;
  return isCurrent && !!uses?.includes(ocspSigning) && isIssuedBy(signer, issuer);
}

async function isSignedFor(answer: BasicOCSPResponse, issuer: X509Certificate): Promise<boolean> {
  const { tbsResponseData, signature, signatureAlgorithm, certs = [] } = answer;
  const delegates = certs
    .map((certificate) => new X509Certificate(new Uint8Array(certificate.toSchema().toBER())))
    .filter((signer) => maySign(signer, issuer));
  for (const signer of [issuer, ...delegates]) {
    const key = parsed(signer).subjectPublicKeyInfo;
    const isTheirs = await getCrypto(true)
      .verifyWithPublicKey(new Uint8Array(tbsResponseData.tbsView), signature, key, signatureAlgorithm)
      .catch(() => false);
    if (isTheirs) return true;
  }
  return false;
}

async function entryFor(
  answer: BasicOCSPResponse,
  own: X509Certificate,
  issuer: X509Certificate,
): Promise<SingleResponse | undefined> {
  for (const entry of answer.tbsResponseData.responses) {
    const hash = getCrypto(true).getAlgorithmByOID(entry.certID.hashAlgorithm.algorithmId, true);
    const id = await CertID.create(parsed(own), {
      hashAlgorithm: hash.name,
      issuerCertificate: parsed(issuer),
    });
    if (entry.certID.isEqual(id)) return entry;
  }
  return undefined;
}

function checkOcspEntry({
  certStatus,
  thisUpdate,
  nextUpdate,
}: SingleResponse): CertificateError | undefined {
  const status = certStatus as Constructed;
  if (status.idBlock.tagNumber === statusTags.revoked) {
    const when = (status.valueBlock.value[0] as GeneralizedTime).toDate();
    return {
      cause: `its certificate was revoked on ${dayOf(when.toISOString())}`,
      remedy: 'Do not trust it until it has a new one. Tell its administrator.',
    };
  }
  if (status.idBlock.tagNumber !== statusTags.good)
    return unsound('says that the authority does not know its certificate');
  if (thisUpdate.getTime() > Date.now() + clockSkew) return unsound('is dated in the future');
  const due = nextUpdate?.getTime() ?? thisUpdate.getTime() + longestAge;
  return due < Date.now() - clockSkew
    ? unsound(`expired on ${dayOf(new Date(due).toISOString())}`)
    : undefined;
}

/** Undefined if the answer proves that the first certificate of a verified chain is in good standing. */
export async function checkStaple(
  staple: Buffer,
  chain: X509Certificate[],
): Promise<CertificateError | undefined> {
  const [own, issuer = own] = chain;
  if (!own || !issuer || !isIssuedBy(own, issuer)) {
    return {
      cause: "its stapled OCSP answer cannot be checked without its authority's certificate",
      remedy: 'Add that to the CA certificate or trust store.',
    };
  }
  try {
    const { responseBytes } = OCSPResponse.fromBER(new Uint8Array(staple));
    if (!responseBytes) return unsound('is an error message of the responder');
    const answer = BasicOCSPResponse.fromBER(new Uint8Array(responseBytes.response.valueBlock.valueHexView));
    if (!(await isSignedFor(answer, issuer))) return unsound('is not signed by its authority');
    const entry = await entryFor(answer, own, issuer);
    return entry ? checkOcspEntry(entry) : unsound('is about another certificate');
  } catch {
    return unsound('cannot be read');
  }
}
