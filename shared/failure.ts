/**
 * - `input`: wrong usage, or input that cannot be read. The command line exits with 2.
 * - `refused`: the request was understood but could not be done. The command line exits with 1.
 */
export type FailureKind = 'input' | 'refused';

/** An error whose message is written for the user: it names the place, the cause and, if any, the remedy. */
export class Failure extends Error {
  override readonly name = 'Failure';

  constructor(
    message: string,
    readonly kind: FailureKind = 'input',
  ) {
    super(message);
  }
}

/** The machine's fault. It ends the whole job, and is never held against the draft that was at hand. */
export class SystemFailure extends Failure {
  constructor(message: string) {
    super(message, 'refused');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
