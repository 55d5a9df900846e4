import type { Coverage } from './coverage';

/** What running the saved tests found. It is also `sluice test --json`, so its fields are stable. */

export interface TestFailure {
  /** From 1. Left out where the file itself is at fault. */
  step?: number;
  /** A JSON pointer into the test's file. */
  path: string;
  message: string;
}

export interface TestOutcome {
  id: string;
  file: string;
  /** `broken`: it could not run. */
  status: 'passed' | 'failed' | 'broken';
  failures: TestFailure[];
  milliseconds: number;
  /** The ids of the policies that it goes through or expects. Left out where it could not run. */
  policies?: string[];
}

export interface TestReport {
  passed: number;
  /** With the broken ones. */
  failed: number;
  tests: TestOutcome[];
  coverage: Coverage;
}

export const describeFailure = ({ step, message }: TestFailure): string =>
  step ? `Step ${step}: ${message}` : message;
