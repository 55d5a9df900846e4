import type { Message } from '../mqtt/message';
import type { AssumptionId } from './assumptions';
import { plainConnection, type Connection } from './connection';
import type { Diagnostics } from './ports';
import type { Program } from './program';
import type { ClientEvent, Timed, Trace } from './trace';

/** The engine cannot stop a user's schema, script or pattern. Its host can, and this is how the two agree. */
export interface Watch {
  /** The one that is running now. */
  busyWith?: object;
  /** Those that the host had to stop on this event. They are not run again. Each has the pattern to blame, if any. */
  stopped?: ReadonlyMap<object, string | undefined>;
  /** Times the events that ask for it. */
  clock?: () => number;
}

/** The handling of one event. */
export class Run implements Diagnostics {
  readonly trace: Trace;
  /** The message as the steps so far have left it. */
  message: Message | undefined;
  /** What scripts added to their branches. */
  added: Message[] | undefined;
  connection: Connection = plainConnection;
  /** A schema ran out of time, so what a broker would do with the message is not known. */
  isUndecided = false;

  constructor(
    readonly program: Program,
    readonly watch: Watch,
    event: ClientEvent,
    timestamp: number,
  ) {
    this.message = event.message;
    this.trace = {
      event,
      timestamp,
      outcome: 'delivered',
      reason: null,
      policies: [],
      published: [],
      logs: [],
      counts: [],
      warnings: [],
      assumptions: [],
    };
  }

  /** The start of something that `stamp` will end. The clock is read only for a timed event. */
  now(): number | undefined {
    return this.trace.event.timed ? this.watch.clock?.() : undefined;
  }

  stamp(part: Timed, start: number | undefined): void {
    if (start !== undefined) part.time = { start: part.time?.start ?? start, end: this.now() ?? start };
  }

  warn(message: string): void {
    if (!this.trace.warnings.includes(message)) this.trace.warnings.push(message);
  }

  assume(id: AssumptionId): void {
    if (!this.trace.assumptions.includes(id)) this.trace.assumptions.push(id);
  }

  /** Announces that the user's code is about to run. False if the host had to stop it. */
  mayRun(code: object): boolean {
    this.watch.busyWith = code;
    return !this.watch.stopped?.has(code);
  }
}
