import { countOf, listOf, shorten } from '../text/wording';

/** What "Test connection" finds. */

export const stepTitles = {
  settings: 'Files',
  proxy: 'Proxy',
  name: 'Name',
  tcp: 'TCP',
  tls: 'TLS',
  login: 'Login',
  'data-hub': 'Data Hub',
} as const;
export type StepName = keyof typeof stepTitles;

/** Why connecting failed. */
export interface Diagnosis {
  step: StepName;
  /** A clause, in which "it" is the broker. */
  cause: string;
  /** Whole sentences. */
  remedy?: string;
  /** The broker's certificates, if it got as far as showing them. */
  chain?: CertificateSummary[];
}

export interface CertificateSummary {
  subject: string;
  issuer: string;
  /** The host names and addresses that it is for. */
  names: string[];
  /** ISO 8601. */
  validFrom: string;
  validTo: string;
  /** SHA-256. */
  fingerprint: string;
}

export interface TestStep {
  step: StepName;
  outcome: 'passed' | 'warning' | 'failed' | 'skipped';
  /** What was found, or the cause of a failure. */
  detail: string;
  remedy?: string;
  chain?: CertificateSummary[];
}

export interface AddressTest {
  address: string;
  steps: TestStep[];
}

export interface ConnectionTest {
  /** Its own certificates and keys, if it has any. */
  files?: TestStep;
  addresses: AddressTest[];
  /** What answered at its REST address. */
  broker?: { product: string; version?: string };
}

const stepsOf = ({ files, addresses }: ConnectionTest): TestStep[] => [
  ...(files ? [files] : []),
  ...addresses.flatMap(({ steps }) => steps),
];

export const hasFailed = (test: ConnectionTest): boolean =>
  stepsOf(test).some(({ outcome }) => outcome === 'failed');

export function verdictOf(test: ConnectionTest): string {
  const having = (outcome: TestStep['outcome']): TestStep[] =>
    stepsOf(test).filter((step) => step.outcome === outcome);
  const failures = new Set(having('failed').map(({ step }) => stepTitles[step]));
  if (failures.size > 0) return `The test failed at ${listOf([...failures])}.`;
  const { length } = having('warning');
  return length > 0 ? `The connection works, with ${countOf(length, 'warning')}.` : 'The connection works.';
}

export const dayOf = (time: string): string => time.slice(0, 10);

export const describeCertificate = ({ subject, issuer, names, validTo }: CertificateSummary): string =>
  [
    names.length > 0 ? `${subject} (${shorten(names.join(', '), 100)})` : subject,
    issuer === subject ? 'self-signed' : `issued by ${issuer}`,
    `valid until ${dayOf(validTo)}`,
  ].join(', ');
