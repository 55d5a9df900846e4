import type { JsonObject } from '../json/value';
import type { PolicyKind } from '../policy/policy';

/** The variables and functions that an Edge broker says it has. */
export interface Vocabulary {
  variables: { name: string; description: string; kinds: PolicyKind[] }[];
  functions: {
    id: string;
    terminal: boolean;
    dataOnly: boolean;
    /** False if the broker's licence does not cover it. */
    licensed: boolean;
    /** The event keys on which a behavior policy may use it. */
    events: string[];
    /** The JSON Schema of its arguments. */
    schema: JsonObject;
  }[];
}
