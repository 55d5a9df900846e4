/** What a check found. It is also `sluice sparkplug check --json`, so its fields are stable. */

export type ProblemCode =
  | 'seq-gap'
  | 'seq-duplicate'
  | 'unknown-alias'
  | 'unknown-metric'
  | 'duplicate-alias'
  | 'wrong-type'
  | 'data-after-death'
  | 'missing-birth'
  | 'malformed-topic'
  | 'malformed-payload'
  | 'payload-too-large';

export interface SessionProblem {
  code: ProblemCode;
  /** Of the first message that showed the fault. */
  topic: string;
  line?: number;
  message: string;
  /** How many messages showed it. */
  count: number;
}

export interface DeviceStatus {
  device: string;
  online: boolean;
  /** Without its birth, aliases and types are not known. */
  birthSeen: boolean;
  metrics: number;
  messages: number;
}

export interface NodeStatus extends Omit<DeviceStatus, 'device'> {
  group: string;
  node: string;
  devices: DeviceStatus[];
}

export interface SessionReport {
  /** How many Sparkplug messages there were. */
  messages: number;
  nodes: NodeStatus[];
  hosts: { host: string; online: boolean }[];
  problems: SessionProblem[];
  /** What a limit left out. */
  notes: string[];
}
