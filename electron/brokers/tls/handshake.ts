import { X509Certificate } from 'node:crypto';
import { isIP, type Socket } from 'node:net';
import { connect, type DetailedPeerCertificate, type SecureContext, type TLSSocket } from 'node:tls';
import type { CertificateSummary } from '../../../shared/broker/connection-test';
import { cannotReach } from '../broker-error';
import type { ClientConfig } from '../client-config';
import { endpointOf, waitUntilConnected } from '../network/socket';
import { describeVerifyError, type CertificateError } from './certificate-errors';
import { summaryOf } from './chain';
import { allowsSuite } from './ciphers';

export interface Handshake {
  socket: TLSSocket;
  /** The broker's certificate, then its issuers. */
  chain: CertificateSummary[];
  isStapled: boolean;
  /** With verification off: why it would have been refused. */
  overlooked?: CertificateError;
}

function certificatesOf(socket: TLSSocket): X509Certificate[] {
  const seen = new Set<Partial<DetailedPeerCertificate>>();
  let peer: Partial<DetailedPeerCertificate> | undefined = socket.getPeerCertificate(true);
  for (; peer && !seen.has(peer); peer = peer.issuerCertificate) seen.add(peer);
  return [...seen].flatMap(({ raw }) => (raw ? new X509Certificate(raw) : []));
}

const noStaple: CertificateError = {
  cause: 'it stapled no OCSP answer, and this connection requires one',
  remedy: 'Turn on OCSP stapling for its listener, or stop requiring it.',
};

const otherSuite = (suite: string): CertificateError => ({
  cause: `it chose the cipher suite ${suite}, which this connection does not allow`,
  remedy:
    'The desktop app always offers all suites of TLS 1.3. Allow this one too, or turn it off at the broker.',
});

/** BoringSSL takes a self-signed certificate that may not sign others for one whose issuer is missing. */
function verifyErrorOf(socket: TLSSocket, [own]: X509Certificate[]): string {
  const code = String(socket.authorizationError);
  const isSelfSigned =
    code.startsWith('UNABLE_TO_') && own?.subject === own?.issuer && own?.verify(own.publicKey);
  return isSelfSigned ? 'DEPTH_ZERO_SELF_SIGNED_CERT' : code;
}

/** Starts TLS on an open socket, and checks the broker: its chain, its name, and any stapled OCSP answer. */
export async function tlsHandshake(
  plain: Socket,
  address: string,
  { connection: { tls = {} }, retryPolicy }: ClientConfig,
  secureContext: SecureContext,
): Promise<Handshake> {
  const host = tls.serverName ?? endpointOf(address).host;
  const speaksHttp = !address.startsWith('mqtt');
  const socket = connect({
    socket: plain,
    secureContext,
    host,
    servername: isIP(host) ? undefined : host,
    ALPNProtocols: tls.alpn && [...new Set([...tls.alpn, ...(speaksHttp ? ['http/1.1'] : [])])],
    ...{ requestOCSP: true },
    // Node still verifies. The refusal is made below, where the chain is at hand to explain it.
    rejectUnauthorized: false,
  });
  let staple: Buffer | undefined;
  let certificates: X509Certificate[] = [];
  socket.once('OCSPResponse', (answer: Buffer | null) => (staple = answer ?? undefined));
  let suite = '';
  // At once, since a broker that dislikes the client's certificate closes the socket.
  socket.once('secureConnect', () => {
    certificates = certificatesOf(socket);
    suite = socket.getCipher().standardName;
  });
  await waitUntilConnected(socket, 'tls', address, retryPolicy.timeout);

  const chain = certificates.map(summaryOf);
  if (!allowsSuite(tls, suite)) {
    socket.destroy();
    throw cannotReach(address, { step: 'tls', ...otherSuite(suite), chain });
  }
  let certificateError: CertificateError | undefined;
  if (!socket.authorized)
    certificateError = describeVerifyError(chain, verifyErrorOf(socket, certificates), host);
  else if (staple) certificateError = await (await import('./ocsp')).checkStaple(staple, certificates);
  else if (tls.requireOcsp) certificateError = noStaple;
  if (!certificateError || tls.insecure)
    return { socket, chain, isStapled: !!staple, overlooked: certificateError };
  socket.destroy();
  throw cannotReach(address, { step: 'tls', ...certificateError, chain });
}
