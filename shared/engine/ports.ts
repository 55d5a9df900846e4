import type { Json, JsonObject } from '../json/value';
import type { Message, Payload } from '../mqtt/message';
import type { SchemaLibrary, Source } from '../schema/source';
import type { AssumptionId } from './assumptions';

/** What the engine needs from its host: compiled schemas and scripts. */

/** One way in which a payload violates a schema. */
export interface Violation {
  /** The JSON pointer into the payload. */
  pointer: string;
  /** For a person: "latitude is 120, above the maximum of 90". */
  message: string;
  /** The same without the value at hand, so that like failures can be counted together. */
  reason: string;
  /** In a payload of text that is not JSON, such as CSV. */
  line?: number;
}

/** Where a schema or script reports what does not change the outcome. */
export interface Diagnostics {
  warn(message: string): void;
  assume(id: AssumptionId): void;
}

export interface CompiledSchema {
  /** Empty if the payload is valid. */
  validate(payload: Payload, diagnostics: Diagnostics): readonly Violation[];
  /** The payload as JSON text. Throws a Failure if it cannot be read. */
  decode(payload: Payload, diagnostics: Diagnostics): string;
  /** Throws a Failure if the JSON cannot be written in this format. */
  encode(json: string, diagnostics: Diagnostics): Payload;
}

export interface ScriptCall {
  /** With its payload decoded. */
  message: Message & { decoded?: string };
  arguments: JsonObject;
  policyId: string;
  clientId: string;
  /** The ids of the step's `onBranch` entries. */
  branchIds: readonly string[];
  /** The connection's state, by id. */
  state: JsonObject;
  timestamp: number;
  log: (level: string, message: string) => void;
  diagnostics: Diagnostics;
}

/** A publish object as a script left it, not yet checked. Null stands for a field that it left out. */
export interface ScriptMessage {
  fields: [topic: Json, qos: Json, retain: Json, userProperties: Json];
  /** JSON text; empty if there is none. */
  payload: string;
}

export interface ScriptAnswer {
  /** What `transform` returned: undefined if nothing, and false if it was no object. */
  publish?: ScriptMessage | null | false;
  added?: [branchId: string, publish: ScriptMessage | false][];
  /** The state values that it set. */
  state?: JsonObject;
}

export interface CompiledScript {
  /** Throws a Failure whose message follows the script's name, as in "threw at line 3: ...". */
  transform(call: ScriptCall): ScriptAnswer;
}

/** Both reject with a Failure if the source does not compile. */
export interface Ports {
  compileSchema(source: Source, schemas: SchemaLibrary): Promise<CompiledSchema>;
  compileScript(source: Source): Promise<CompiledScript>;
}
