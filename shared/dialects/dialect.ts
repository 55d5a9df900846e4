import { z } from 'zod';
import type { BrokerState, Kind } from '../broker/broker-state';
import type { Json, JsonObject } from '../json/value';
import type { Policy } from '../policy/policy';
import type { Problem } from '../problem';
import type { Source, Version } from '../schema/source';
import type { Definition } from './definition';

/** What detection learns of a broker besides its product. It is stored, so that a plan can be made offline. */
export const detailsShape = z.object({
  version: z.string().optional(),
  /** MAPS: the shape of its schema configs. */
  shape: z.enum(['A', 'B']).optional(),
  /** MAPS over MQTT: what comes before a topic in its schema topic. */
  prefix: z.string().optional(),
  /** MAPS over MQTT, unless the connection deletes by empty payload. */
  cannotDelete: z.boolean().optional(),
  /** Edge: the functions that its licence does not cover. */
  unlicensed: z.array(z.string()).optional(),
});
export type BrokerDetails = z.infer<typeof detailsShape>;

export interface StepRemarks {
  notes?: string[];
  warnings?: string[];
  /** Why the step cannot be published. */
  obstacle?: string;
  /** A value for the schema's main file that settles one of the warnings. */
  fix?: { warning: string; label: string; path: string; value: Json };
}

/** All that differs between brokers, short of the network: see electron/brokers/detect.ts for that. */
export interface Dialect {
  title: string;
  kinds: readonly Kind[];
  /** Whether it numbers the versions of a schema or script from 1. If not, a write overwrites. */
  isVersioned: boolean;
  capabilities: readonly ('trial' | 'clients')[];
  /** The key in a schema's meta.json for what only this dialect stores. */
  settingsKey?: string;
  takesSchema: (source: Source) => boolean;
  schemaBody: (id: string, version: Version, definition: Definition, details: BrokerDetails) => JsonObject;
  scriptBody?: (id: string, source: Source) => JsonObject;
  policyBody?: (policy: Policy) => JsonObject;
  /** A body as a workspace would store it under that number. Throws a Failure if it cannot be read. */
  sourceOf: (kind: 'schema' | 'script', body: JsonObject, number?: number) => Source;
  /** Whether two bodies of a schema or script mean the same, though they are spelled differently. */
  sameSource: (a: JsonObject, b: JsonObject) => boolean;
  /** Where its answers leave out parts that it holds: a body as it would give it back. */
  answerFor?: (body: JsonObject) => JsonObject;
  /** Where it can hold what Sluice cannot read: why this body is such a one. */
  readFault?: (body: JsonObject) => string | undefined;
  /** What may have been lost between a body that is pulled and its source. */
  pullWarning?: (body: JsonObject, source: Source, details: BrokerDetails) => string | undefined;
  /** A body as a person would read it in a diff. */
  textOf: (kind: Kind, body: JsonObject) => string;
  /** If it has to delete the one before it can take the other, the plan's warning about that. */
  replaceWarning?: (kind: Kind, from: JsonObject, to: JsonObject) => string | undefined;
  /** The plan's warning about any update in place. */
  updateWarning?: string;
  /** Whether a check's error is about a rule that this broker does not have. */
  ignoresProblem?: (problem: Problem) => boolean;
  /** What a plan says about sending this body, or without one, about a deletion. */
  remarksOn?: (body: JsonObject | undefined, details: BrokerDetails) => StepRemarks;
  /** Warnings about what a body collides with. The function is called for each write of a plan, in order. */
  collisions?: (brokerState: BrokerState) => (id: string, body: JsonObject) => string[];
  /** Where a changed schema takes effect without a policy, the sentence that says so. */
  schemaEffect?: string;
}
