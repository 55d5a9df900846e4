import {
  dayOf,
  type CertificateSummary,
  type StepName,
  type TestStep,
} from '../../../shared/broker/connection-test';
import { messageOf } from '../../../shared/failure';
import { quote, sentence } from '../../../shared/text/wording';
import { errorDetailsOf } from '../broker-error';

export const passed = (step: StepName, detail: string): TestStep => ({ step, outcome: 'passed', detail });

export const skipped = (step: StepName, detail: string): TestStep => ({ step, outcome: 'skipped', detail });

/** `step` is the one to blame if the error does not say. */
export function failed(step: StepName, error: unknown): TestStep {
  const { cause, ...rest } = errorDetailsOf(error).diagnosis ?? { step, cause: messageOf(error) };
  // A path or an address must keep its case.
  const detail = /^[a-z]+ /.test(cause) ? sentence(cause) : cause.replace(/\.?$/, '.');
  return { ...rest, outcome: 'failed', detail };
}

const warnBefore = 30 * 24 * 3_600_000;

/** Turns a step into a warning if one of its certificates has expired or is about to. */
export function withExpiry(step: TestStep): TestStep {
  const ending = step.chain?.find(({ validTo }) => Date.parse(validTo) < Date.now() + warnBefore);
  return ending ? { ...step, outcome: 'warning', remedy: `${endOf(ending)} Have it renewed.` } : step;
}

const endOf = ({ subject, validTo }: CertificateSummary): string =>
  `${quote(subject)} ${Date.parse(validTo) < Date.now() ? 'expired' : 'expires'} on ${dayOf(validTo)}.`;
