import type { JsonPath } from '../json/pointer';
import type { Message } from '../mqtt/message';
import type { EventType } from '../policy/events';
import type { Ending } from '../policy/functions/function';
import type { AssumptionId } from './assumptions';
import type { Violation } from './ports';

/** What goes into the engine, and the full account of what it did. Views only draw this. */

export interface ClientEvent {
  type: EventType;
  clientId: string;
  /** Milliseconds since 1970; now, if left out. */
  timestamp?: number;
  /** For a publish. */
  message?: Message;
  /** A publish that comes over no connection, as a will does. Only data policies see it. */
  isUnconnected?: boolean;
  /** Asks for the `time` of the trace and its parts. */
  timed?: boolean;
}

/** Milliseconds since 1970, with fractions. */
export interface Interval {
  start: number;
  end: number;
}

export interface Timed {
  /** Only for a timed event. */
  time?: Interval;
}

/** A redirected message counts as delivered. An `undecided` one had a schema run out of time, and goes nowhere. */
export type Outcome = 'delivered' | 'dropped' | 'disconnected' | 'undecided';

export interface LogLine {
  level: string;
  message: string;
  policyId: string;
}

/** A binary payload as its schema reads it, or why it cannot. */
export interface Reading {
  schema: string;
  format: string;
  json?: string;
  fault?: string;
}

/** A line of one version of a script. */
export interface ScriptPlace {
  id: string;
  version: number;
  line: number;
}

/** A message between two steps. */
export interface Snapshot extends Message {
  /** The decoded payload as JSON text, between deserialize and serialize. */
  readonly decoded?: string;
  /** Only in the Run panel's traces, where they are added afterwards. */
  readonly reading?: Reading;
}

export interface StepTrace extends Timed {
  /** The step's place in its policy's document. */
  path: JsonPath;
  id: string;
  functionId: string;
  /** Left out for events that carry no message. */
  before?: Snapshot;
  after?: Snapshot;
  /** Set for a step in a script's branch. */
  branchId?: string;
  logs: readonly LogLine[];
  ending?: Ending;
  /** Why the step could not run. The message is then dropped. */
  error?: string;
  /** Where that was, if it was in a script. */
  errorAt?: ScriptPlace;
}

export interface SchemaTrace {
  id: string;
  /** The number that the policy's version came to; undefined if there is no such version. */
  version?: number;
  /** Empty if the payload is valid. */
  violations: readonly Violation[];
  /** Why the schema gave no answer. */
  undecided?: string;
}

/** Null if it rests on a schema that gave no answer. */
export type Validity = boolean | null;

export interface ValidatorTrace extends Timed {
  path: JsonPath;
  valid: Validity;
  /** In the validator's order. ANY_OF stops at the first schema that matches. */
  schemas: SchemaTrace[];
}

export interface DataPolicyTrace extends Timed {
  kind: 'data';
  id: string;
  /** Its place in the policy set. */
  index: number;
  topic: string;
  valid: Validity;
  validators: ValidatorTrace[];
  steps: StepTrace[];
}

export interface TransitionTrace {
  from: string;
  to: string;
  event: EventType;
}

export interface BehaviorPolicyTrace extends Timed {
  kind: 'behavior';
  id: string;
  /** The client's state after the event. */
  state: string;
  /** More than one where the event implies a connect, or a step closes the connection. */
  transitions: TransitionTrace[];
  steps: StepTrace[];
}

export type PolicyTrace = DataPolicyTrace | BehaviorPolicyTrace;

export interface Trace extends Timed {
  event: ClientEvent;
  /** The time that the event ran at. */
  timestamp: number;
  outcome: Outcome;
  /** A drop's reason string, or what went wrong. */
  reason: string | null;
  /** In run order. A policy appears again if a redirect leads back to it. */
  policies: PolicyTrace[];
  /** The message as delivered, then those that scripts added to branches. */
  published: Snapshot[];
  /** The event's message, in a trace that has readings. */
  received?: Snapshot;
  logs: LogLine[];
  /** This event's increments, in order. */
  counts: { metricName: string; amount: number }[];
  /** Things that did not change the outcome, but that the author should know. */
  warnings: string[];
  assumptions: AssumptionId[];
}
