import { isSecure } from '../../../shared/broker/connection';
import type { Diagnosis, StepName } from '../../../shared/broker/connection-test';
import { messageOf } from '../../../shared/failure';
import { codeOf } from '../../files/failure';
import { isBoringSsl, tlsReasonOf } from '../../network/tls-library';
import { BrokerError, cannotConnect, cannotReach } from '../broker-error';

/** The one place that puts network and TLS errors into a person's words. */

const checkNetwork = 'Check your network or VPN.';
const checkFirewall = 'Check the host and port, and any firewall or VPN on the way.';

/** Each is matched against an error's code and message, since OpenSSL and BoringSSL spell them differently. */
const causes: [RegExp, StepName, cause: string, remedy: string][] = [
  [/^ENOTFOUND/, 'name', 'there is no host of that name', 'Check its spelling, and your VPN.'],
  [/^EAI_/, 'name', 'its name could not be looked up', checkNetwork],
  [
    /^ECONNREFUSED/,
    'tcp',
    'the connection was refused',
    'Check that the broker is running and listens on this port.',
  ],
  [/^EHOSTUNREACH/, 'tcp', 'there is no route to that host', checkNetwork],
  [/^ENETUNREACH/, 'tcp', 'there is no route to that network', checkNetwork],
  [/^ETIMEDOUT/, 'tcp', 'it did not answer in time', checkFirewall],
  [
    /wrong.version.number|packet.length.too.long|unknown.protocol/i,
    'tls',
    'it does not speak TLS on this port',
    'Give its TLS port, or an address without TLS.',
  ],
  [/certificate.required/i, 'tls', 'it asks for a client certificate', 'Give one, with its key.'],
  [
    /alert.unknown.ca/i,
    'tls',
    "it does not trust the client certificate's authority",
    "Use a certificate that it trusts, or add that authority to the broker's trust store.",
  ],
  [/alert.certificate.expired/i, 'tls', 'it says that the client certificate has expired', 'Renew it.'],
  [/alert.certificate.revoked/i, 'tls', 'it says that the client certificate is revoked', 'Get a new one.'],
  [
    /alert.(bad.certificate|unsupported.certificate|certificate.unknown|access.denied|decrypt.error)/i,
    'tls',
    'it wants a client certificate that it trusts',
    "Give one that is valid for clients, and check the broker's trust store.",
  ],
  [
    /alert.protocol.version|unsupported.protocol/i,
    'tls',
    'it speaks none of the allowed TLS versions',
    'Allow more versions in the connection.',
  ],
  [
    /no.application.protocol/i,
    'tls',
    'it speaks none of the ALPN protocols offered',
    'Check their names, or offer none.',
  ],
  [
    /unrecognized.name/i,
    'tls',
    'it does not know the server name that was sent',
    'Check the host name, or set the server name (SNI).',
  ],
  [
    /no.(ciphers|protocols).available/i,
    'tls',
    'none of the chosen cipher suites goes with the allowed TLS versions',
    'Change one or the other.',
  ],
  [
    /handshake.failure|insufficient.security/i,
    'tls',
    'it refused the TLS handshake',
    isBoringSsl
      ? "It may have an RSA-PSS certificate, or only DHE or CBC-SHA2 suites such as ECDHE-RSA-AES256-SHA384, which the desktop app's TLS library lacks. Otherwise it may want a client certificate, or other versions."
      : 'It may want a client certificate, or other cipher suites or versions.',
  ],
  [
    /key.usage.bit.incorrect/i,
    'tls',
    "its certificate's key usage does not allow signing, which the TLS handshake needs",
    'Have it issued again with the key usage digitalSignature.',
  ],
  [
    /no.common.signature.algorithms/i,
    'tls',
    "it does not take the client certificate's type of key",
    'Use a client certificate with an RSA or P-256 key.',
  ],
  [/^HPE_/, 'login', 'it does not speak HTTP on this port', 'Check the port, and how the address starts.'],
];

/** What a connection that is dropped most likely means, by how far it got. */
function droppedAt(step: StepName, address: string): Diagnosis {
  if (step === 'tls') {
    const cause = 'it closed the connection instead of answering the TLS handshake';
    const remedy =
      'This is usually a port without TLS. Give its TLS port, or an address without TLS. Otherwise it may want a client certificate.';
    return { step, cause, remedy };
  }
  const remedy = isSecure(address)
    ? 'If that happens again, check the port, and whether it wants a client certificate.'
    : 'If that happens again, check the port, and whether it expects TLS.';
  return { step, cause: 'the connection was dropped', remedy };
}

/** `step` is how far the connection had got. */
export function unreachable(address: string, error: unknown, step: StepName): BrokerError {
  if (error instanceof BrokerError) return error;
  const code = codeOf(error) ?? '';
  if (['ECONNRESET', 'ECONNABORTED', 'EPIPE'].includes(code))
    return cannotReach(address, droppedAt(step, address), { transient: true });
  const known = causes.find(([pattern]) => pattern.test(`${code} ${messageOf(error)}`));
  const reason = error instanceof Error ? tlsReasonOf(error) : messageOf(error);
  const diagnosis = known ? { step: known[1], cause: known[2], remedy: known[3] } : { step, cause: reason };
  return cannotReach(address, diagnosis, { transient: code === 'ETIMEDOUT' });
}

export function silent(address: string, timeout: number, step: StepName): BrokerError {
  const what = `did not answer within ${timeout / 1000} s`;
  const remedy =
    step === 'tcp' ? checkFirewall : 'Check that this is the right port, and whether it expects TLS.';
  const diagnosis = { step, cause: `it ${what}`, remedy };
  return cannotConnect(`${address} ${what}.`, diagnosis, { transient: true, isUnreachable: true });
}
