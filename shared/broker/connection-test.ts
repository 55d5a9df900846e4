/** What "Test connection" finds. */

export const stepTitles = {
  settings: 'Files',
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

export const hasPassed = (tests: readonly AddressTest[]): boolean =>
  tests.every(({ steps }) => steps.every(({ outcome }) => outcome !== 'failed'));

export const dayOf = (time: string): string => time.slice(0, 10);
