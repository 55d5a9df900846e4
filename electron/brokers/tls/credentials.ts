import { X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext } from 'node:tls';
import { algorithmOptions, tlsReasonOf } from '../../network/tls-library';
import { onDemandThread } from '../../workers/thread';
import { BrokerError, unusable } from '../broker-error';
import type { ClientConfig } from '../client-config';
import { offerOf } from './ciphers';
import type { TlsFiles } from './read-files';
import type { TlsJobs } from './worker';

/** A connection's own side of TLS. */
export interface Credentials {
  context: SecureContext;
  /** Undefined for the authorities that the system trusts. */
  trusted?: X509Certificate[];
  /** The client's certificate, then its issuers. */
  own?: X509Certificate[];
}

const inWorker = onDemandThread<TlsJobs>('tls.js');

/** Reads them anew each time, so that an authority that was just installed is trusted without a restart. */
function loadSystemAuthorities(): Promise<string[]> {
  const { SSL_CERT_FILE, NODE_EXTRA_CA_CERTS, SLUICE_EXTRA_CA_CERTS } = process.env;
  return inWorker((jobs) =>
    jobs.systemAuthorities([SSL_CERT_FILE, NODE_EXTRA_CA_CERTS, SLUICE_EXTRA_CA_CERTS]),
  );
}

async function loadFiles({ connection, secrets }: ClientConfig): Promise<TlsFiles> {
  if (!connection.tls?.trust && !connection.tls?.certificate) return {};
  const { refusal, ...files } = await inWorker((jobs) => jobs.readFiles({ connection, secrets }));
  if (refusal) throw new BrokerError(refusal.message, refusal.details);
  return files;
}

function explain(error: Error): BrokerError {
  const reason = tlsReasonOf(error);
  if (reason.includes('md too weak'))
    return unusable(
      'the client certificate, or one of its issuers, is signed with SHA-1 or MD5, which is no longer accepted',
      'Have it issued again with SHA-256.',
    );
  if (reason.includes('key too small'))
    return unusable(
      'the client key is too short',
      'Have a certificate issued for a key of 2048 bits or more.',
    );
  return unusable(
    `the TLS settings cannot be used: ${reason}`,
    'Check the client key and the cipher suites.',
  );
}

const parseAll = (pems?: string[]): X509Certificate[] | undefined =>
  pems?.map((pem) => new X509Certificate(pem));

/** Reads the files anew each time, so that a renewed certificate is used from the next connection on. */
export async function loadCredentials(clientConfig: ClientConfig): Promise<Credentials> {
  const offer = offerOf(clientConfig.connection.tls ?? {});
  const { trusted, identity } = await loadFiles(clientConfig);
  const ca = trusted ?? (await loadSystemAuthorities());
  try {
    const context = createSecureContext({
      ...offer,
      ...algorithmOptions,
      ca,
      // As in Java and curl, whatever is in the trust store is trusted, a root or not.
      allowPartialTrustChain: true,
      cert: identity?.chain.join(''),
      key: identity?.key,
    });
    return { context, trusted: parseAll(trusted), own: parseAll(identity?.chain) };
  } catch (error) {
    throw explain(error as Error);
  }
}
