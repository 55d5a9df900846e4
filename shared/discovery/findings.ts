import type { EventJson } from '../engine/event';
import type { JsonObject } from '../json/value';
import type { Offender } from '../replay/offenders';
import type { MetricTable } from '../sparkplug/metric-table';
import type { Suggestion } from './suggestions';

/** What discovery found. It is also `sluice discover --json`, so its fields are stable. */
export interface Findings {
  total: number;
  /** How many things send, told by the identifiers in their topics: one machine may have several topics. */
  devices: number;
  /** The largest first. No topic is in two. */
  groups: Group[];
  /** The worst first. */
  offenders: (Offender & { filter: string })[];
  /** What a limit left out. */
  notes: string[];
}

export interface Group {
  filter: string;
  /** For its drafts. */
  id: string;
  topics: number;
  messages: number;
  /** A bare number is JSON too. Only JSON has a schema. */
  format: 'json' | 'text' | 'binary' | 'sparkplug';
  /** One of a Sparkplug group's messages. */
  metrics?: MetricTable & { topic: string };
  schema: JsonObject | null;
  /** A normal message of each kind of device. */
  examples: EventJson[];
  suggestions: Suggestion[];
  /** For each wildcard that stands for only a few names: those, by which the group can be split. */
  splits: { level: number; names: string[] }[];
}

/** A user's corrections. */
export interface Choices {
  /** In place of those that were found, after merging or splitting. */
  filters?: readonly string[];
  /** All that these send is normal. */
  normal?: readonly Pick<Offender, 'topic' | 'clientId'>[];
}
