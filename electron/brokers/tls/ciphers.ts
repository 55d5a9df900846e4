import {
  createSecureContext,
  DEFAULT_CIPHERS,
  type SecureContextOptions,
  type SecureVersion,
} from 'node:tls';
import {
  tlsVersions,
  defaultTlsVersions,
  type TlsSettings,
  type TlsVersion,
} from '../../../shared/broker/tls';
import { listOf, quote } from '../../../shared/text/wording';
import { isBoringSsl } from '../../network/tls-library';
import { unusable } from '../broker-error';

/** OpenSSL's name for a suite, from the one that Java and the IANA use. Those of TLS 1.3 are the same in both. */
export function openSslName(name: string): string {
  const [, exchange, cipher] = /^(?:TLS|SSL)_(.+)_WITH_(.+)$/.exec(name.toUpperCase()) ?? [];
  if (!exchange || !cipher) return name.toUpperCase();
  const short = cipher
    .replace(/^(AES|ARIA|CAMELLIA)_/, '$1')
    .replace(/(?<=POLY1305)_SHA256$/, '')
    .replace('CCM_8', 'CCM8')
    .replace('3DES_EDE_CBC', 'DES_CBC3')
    .replace('_CBC_', '_');
  return (exchange === 'RSA' ? short : `${exchange}_${short}`)
    .replaceAll('_', '-')
    .replace('ECDHE-RSA-ARIA', 'ECDHE-ARIA');
}

const isFor13 = (suite: string): boolean => suite.startsWith('TLS_');
const isBefore = (a: TlsVersion, b: TlsVersion): boolean => tlsVersions.indexOf(a) < tlsVersions.indexOf(b);
const spelled = (version: TlsVersion): SecureVersion => (version === '1.0' ? 'TLSv1' : `TLSv${version}`);

/** BoringSSL takes any name for TLS 1.3, and always offers these. */
const boringSslSuites13 = [
  'TLS_AES_128_GCM_SHA256',
  'TLS_AES_256_GCM_SHA384',
  'TLS_CHACHA20_POLY1305_SHA256',
];

/** The families that OpenSSL has. A list that was saved on Node, or copied from a broker, may well name them. */
const openSslSuite =
  /^((ECDHE-(RSA-|ECDSA-)?|DHE-(RSA|DSS)-)?((AES|ARIA|CAMELLIA)(128|256)-(SHA|(GCM-)?SHA(256|384)|CCM8?)|CHACHA20-POLY1305)|TLS_AES_128_CCM(_8)?_SHA256)$/;

/** Node's list of suites leaves out those that are off by default, so the library is asked for each. */
function isAvailable(suite: string): boolean {
  // Not a keyword such as ALL, which would let in more than it says. BoringSSL still has a name for 3DES.
  if (!/^[A-Z0-9]+([-_][A-Z0-9]+)+$/.test(suite) || suite.includes('DES-')) return false;
  if (isBoringSsl && isFor13(suite)) return boringSslSuites13.includes(suite);
  try {
    return !!createSecureContext({ ciphers: suite, ca: [] });
  } catch {
    return false;
  }
}

function suitesOf(names: string[]): string[] {
  const missing = names.filter((name) => !isAvailable(openSslName(name)));
  const unknown = missing.filter((name) => !isBoringSsl || !openSslSuite.test(openSslName(name)));
  const listed = (some: string[]): string => listOf(some.slice(0, 5).map(quote), 'or');
  if (unknown.length > 0)
    throw unusable(
      `there is no cipher suite named ${listed(unknown)} here`,
      'Check the spelling, or leave it out. Old suites such as 3DES and RC4 are gone.',
    );
  if (missing.length === names.length)
    throw unusable(
      `the desktop app's TLS library does not have ${listed(missing)}`,
      'Allow a suite with ECDHE and AES-GCM or ChaCha20 too.',
    );
  return names.filter((name) => !missing.includes(name)).map(openSslName);
}

/** For after the handshake, since BoringSSL offers every suite of TLS 1.3 whichever were chosen. */
export const allowsSuite = ({ ciphers }: TlsSettings, standardName: string): boolean =>
  !ciphers || /_WITH_/.test(standardName) || ciphers.map(openSslName).includes(standardName);

/** The versions and suites to offer. Throws if the settings leave none. */
export function offerOf(
  tls: TlsSettings,
): Pick<SecureContextOptions, 'minVersion' | 'maxVersion' | 'ciphers'> {
  const suites = tls.ciphers && suitesOf(tls.ciphers);
  let max = tls.maxVersion ?? defaultTlsVersions.max;
  let min = tls.minVersion ?? (isBefore(max, defaultTlsVersions.min) ? max : defaultTlsVersions.min);
  if (isBefore(max, min)) throw unusable('the lowest TLS version is above the highest', 'Swap them.');
  // A version for which no suite is named would go on with the library's own.
  if (suites && !suites.some(isFor13) && max === '1.3') max = '1.2';
  if (suites?.every(isFor13)) min = '1.3';
  if (isBefore(max, min))
    throw unusable(
      'none of the cipher suites goes with the allowed TLS versions',
      'Change one or the other.',
    );
  // OpenSSL 3 only signs for the old versions at its lowest level. Electron's BoringSSL has no levels.
  const level = isBefore(min, '1.2') && !isBoringSsl ? ['@SECLEVEL=0'] : [];
  const ciphers = [...(suites ?? [DEFAULT_CIPHERS]), ...level].join(':');
  return { minVersion: spelled(min), maxVersion: spelled(max), ciphers };
}
