import type { JsonObject } from '../json/value';
import type { History } from '../policy/behavior/model';

/** What the engine remembers between events. All of it is immutable, so an event that is cut short leaves no mark. */

/** One behavior policy's state machine, for one connection. */
export interface Machine {
  readonly policyId: string;
  readonly modelId: string;
  readonly state: string;
  /** When it entered this state. */
  readonly since: number;
  readonly history: History;
}

export interface Connection {
  /** `leaving`: it has sent DISCONNECT. `closed`: a step closed it, and the event that says so may still come. */
  readonly phase: 'open' | 'leaving' | 'closed';
  readonly machines: readonly Machine[];
  /** By script id. */
  readonly scriptStates?: ReadonlyMap<string, JsonObject>;
}

export const plainConnection: Connection = { phase: 'open', machines: [] };
