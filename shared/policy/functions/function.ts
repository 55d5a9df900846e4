import type { Json } from '../../json/value';
import type { UserProperty } from '../../mqtt/message';
import type { Trigger } from '../events';
import type { Reference, Step } from '../policy';

/** What describes one function. Forms, checks, completions and the engine all read it. */

export interface ArgumentDescription {
  name: string;
  title: string;
  help: string;
  /** `template` is text with variables. `schema` is a schema's id, and `version` a version of that schema. */
  type: 'text' | 'template' | 'integer' | 'boolean' | 'choice' | 'schema' | 'version';
  required: boolean;
  choices?: readonly string[];
  /** The value in a newly added step. */
  initial?: Json;
  /** Brokers are known to take a step without it. Sluice then assumes `initial`. */
  isAssumed?: boolean;
  minimum?: number;
}

/** How a terminal step ends the handling of a message. */
export type Ending =
  | { kind: 'drop'; reason: string | null }
  | { kind: 'disconnect' }
  | { kind: 'redirect'; topic: string; applyPolicies: boolean };

/** What the engine lets a running step do. */
export interface StepActions {
  /** The step's argument of that name, with its variables filled in. */
  fill(argument: string): string;
  log(level: string, message: string): void;
  count(metricName: string, amount: number | undefined): void;
  addUserProperty(property: UserProperty): void;
  deserialize(schema: Reference): void;
  serialize(schema: Reference): void;
  transform(script: Reference): Ending | undefined;
}

export interface PolicyFunction {
  /** The `functionId`. Scripts share one description, whose id is their prefix. */
  id: string;
  title: string;
  help: string;
  /** A new step's id. */
  stepId: string;
  arguments: readonly ArgumentDescription[];
  /** Set for a terminal function: nothing runs after it. */
  ends?: Ending['kind'];
  /** The events on which a behavior policy may use it. Data policies may use every function. */
  triggers: readonly Trigger[];
  run(step: Step, actions: StepActions): Ending | undefined;
}
