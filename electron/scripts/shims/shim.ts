/** Code that runs inside QuickJS before a script, and makes one part of it behave as V8. */
export interface Shim {
  /** What a script that needs it has in its text. */
  words: RegExp;
  /**
   * A function of `{ now, remark, ask, define }`, which the prelude gives: the event's time, a note on the result
   * (see remarks.ts), a question to this process's V8 (see v8-answers.ts), and the setting of built-in members.
   */
  code: string;
}
