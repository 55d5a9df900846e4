/** A pattern as a tree. Each `source` is JavaScript, for the `u` flag alone. */
export type Term =
  | { kind: 'character'; source: string }
  | { kind: 'assertion'; source: string }
  | { kind: 'sequence'; terms: Term[] }
  | { kind: 'choice'; terms: Term[] }
  | { kind: 'capture'; number: number; body: Term }
  | { kind: 'lookaround'; opening: string; body: Term }
  | { kind: 'atomic'; body: Term }
  | { kind: 'repeat'; body: Term; min: number; max: number; isLazy: boolean }
  | { kind: 'backreference'; number: number };

/** Java would refuse the pattern. The message is a clause. */
export class PatternSyntaxError extends Error {}

/** The place in a pattern that is being read, and the flags in force there. */
export class Cursor {
  at = 0;
  flags = '';
  /** The constructs that have no exact translation. */
  readonly differences = new Set<string>();

  constructor(readonly text: string) {}

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Moves past a match of a sticky expression. Under `(?x)`, spaces and comments before it do not count. */
  take(expected: RegExp): RegExpExecArray | undefined {
    if (this.has('x')) this.takeHere(/(?:[ \t-\r]|#[^\n\r]*)*/y);
    return this.takeHere(expected);
  }

  takeHere(expected: RegExp): RegExpExecArray | undefined {
    expected.lastIndex = this.at;
    const match = expected.exec(this.text) ?? undefined;
    if (match) this.at = expected.lastIndex;
    return match;
  }
}

export function refuse(cause: string): never {
  throw new PatternSyntaxError(cause);
}
