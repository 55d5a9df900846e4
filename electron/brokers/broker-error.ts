import type { Diagnosis } from '../../shared/broker/connection-test';
import { Failure } from '../../shared/failure';
import { sentence } from '../../shared/text/wording';

/** A part of a request's body that a broker objects to. */
export interface FieldFault {
  /** A JSON pointer. */
  path: string;
  message: string;
}

export interface ErrorDetails {
  /** The same request may work in a moment: the broker was busy, or its answer was lost. */
  transient?: boolean;
  /** How long the broker asked to be left alone, in milliseconds. */
  retryAfter?: number;
  /** The HTTP status, if there was an answer. */
  status?: number;
  faults?: readonly FieldFault[];
  /** Of an MQTT CONNACK or DISCONNECT. */
  reasonCode?: number;
  /** There was no answer at all. */
  isUnreachable?: boolean;
  /** Only the user can fix it. Such a failure is never retried, since that can lock an account. */
  needsLogin?: boolean;
  /** Why connecting failed, for "Test connection". */
  diagnosis?: Diagnosis;
}

export class BrokerError extends Failure {
  constructor(
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message, 'refused');
  }
}

export const errorDetailsOf = (error: unknown): ErrorDetails =>
  error instanceof BrokerError ? error.details : {};

export const cannotConnect = (message: string, diagnosis: Diagnosis, more: ErrorDetails = {}): BrokerError =>
  new BrokerError([message, diagnosis.remedy].filter(Boolean).join(' '), { ...more, diagnosis });

export const cannotReach = (address: string, diagnosis: Diagnosis, more?: ErrorDetails): BrokerError =>
  cannotConnect(`Cannot reach ${address}: ${diagnosis.cause}.`, diagnosis, { isUnreachable: true, ...more });

/** A fault in the connection's own files or settings, found before anything is sent. */
export const unusable = (cause: string, remedy: string, more?: ErrorDetails): BrokerError =>
  cannotConnect(sentence(cause), { step: 'settings', cause, remedy }, { isUnreachable: true, ...more });

export function loginRefused(address: string, hadCredentials: boolean, details = ''): BrokerError {
  const [what, remedy] = hadCredentials
    ? ['refused the login', 'Check the user name and password, or the token.']
    : ['asks for a login', 'Give a user name and password, or a token.'];
  const diagnosis: Diagnosis = { step: 'login', cause: `it ${what}${details}`, remedy };
  return cannotConnect(`${address} ${what}${details}.`, diagnosis, { needsLogin: true });
}
