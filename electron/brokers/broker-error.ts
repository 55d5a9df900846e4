import { Failure, messageOf } from '../../shared/failure';
import { codeOf } from '../files/failure';

/** A part of a request's body that a broker objects to. */
export interface FieldFault {
  /** A JSON pointer. */
  path: string;
  message: string;
}

interface Circumstances {
  /** The same request may work in a moment: the broker was busy, or its answer was lost. */
  transient?: boolean;
  /** How long the broker asked to be left alone, in milliseconds. */
  retryAfter?: number;
  /** The HTTP status, if there was an answer. */
  status?: number;
  faults?: readonly FieldFault[];
  /** There was no answer at all. */
  isUnreachable?: boolean;
  /** Such a failure is never retried, since that can lock an account. */
  needsLogin?: boolean;
}

export class BrokerError extends Failure {
  constructor(
    message: string,
    readonly circumstances: Circumstances = {},
  ) {
    super(message, 'refused');
  }
}

export const circumstancesOf = (error: unknown): Circumstances =>
  error instanceof BrokerError ? error.circumstances : {};

const dropped = 'the connection was dropped';
const causes: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused. Check that the broker is running and listens on this port',
  ENOTFOUND: 'there is no host of that name',
  EAI_AGAIN: 'its name could not be looked up. Check your network',
  EHOSTUNREACH: 'there is no route to that host',
  ENETUNREACH: 'there is no route to that network',
  ETIMEDOUT: 'it did not answer in time',
  ECONNRESET: dropped,
  ECONNABORTED: dropped,
  EPIPE: dropped,
  EPROTO: 'it does not speak TLS on this port',
  HPE_INVALID_CONSTANT: 'it does not speak HTTP on this port. Give the address of its REST API',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'its certificate is self-signed, and not trusted here',
  SELF_SIGNED_CERT_IN_CHAIN: 'its certificate comes from an authority that is not trusted here',
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'its certificate comes from an authority that is not trusted here',
  CERT_HAS_EXPIRED: 'its certificate has expired',
  ERR_TLS_CERT_ALTNAME_INVALID: 'its certificate is for another host name',
};

/** The one place that puts the system's network errors into a person's words. */
export function unreachable(address: string, error: unknown): BrokerError {
  if (error instanceof BrokerError) return error;
  const code = codeOf(error) ?? '';
  const cause = causes[code] ?? messageOf(error);
  return new BrokerError(`Cannot reach ${address}: ${cause}.`, {
    isUnreachable: true,
    transient: cause === dropped || code === 'ETIMEDOUT',
  });
}

export const loginRefused = (address: string, hadCredentials: boolean): BrokerError =>
  new BrokerError(
    hadCredentials
      ? `${address} refused the login. Check the user name and password, or the token.`
      : `${address} asks for a login. Give a user name and password, or a token.`,
    { needsLogin: true },
  );
