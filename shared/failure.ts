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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
