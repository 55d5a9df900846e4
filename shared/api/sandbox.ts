import { z } from 'zod';
import type { Outcome } from '../engine/trace';
import { filterFault } from '../mqtt/topic';
import { quote } from '../text/wording';
import { call } from './call';
import type { RecentTrace, TracingStatus } from './sandbox-tracing';
import { localPath } from './system';

const port = z.int().min(0).max(65_535);

/** By the scheme of its address. */
export const listenerNames = {
  mqtt: 'MQTT',
  mqtts: 'TLS',
  ws: 'WebSocket',
  wss: 'secure WebSocket',
} as const;
export type Listener = keyof typeof listenerNames;

/** The setting that holds each listener's port. */
export const listenerPorts = { mqtt: 'mqttPort', mqtts: 'tlsPort', ws: 'wsPort', wss: 'wssPort' } as const;
export const listeners = Object.keys(listenerNames) as Listener[];

const filters = z
  .array(
    z.string().superRefine((filter, context) => {
      const fault = filterFault(filter);
      if (fault) context.addIssue(`the filter ${quote(filter)} is not valid: ${fault}`);
    }),
  )
  .max(1000);

const sandboxLimits = z.object({
  /** Messages that may wait for one client. */
  maxQueued: z.int().min(1).max(1_000_000).default(100_000),
  receiveMaximum: z.int().min(1).max(65_535).default(65_535),
  maxPacketBytes: z
    .int()
    .min(64)
    .max(64 * 2 ** 20)
    .default(16 * 2 ** 20),
  /** In seconds. */
  maxKeepAlive: z.int().min(1).max(65_535).optional(),
  /** A client without a user name may not subscribe within these. */
  denySubscribe: filters.optional(),
});
export type SandboxLimits = z.infer<typeof sandboxLimits>;

export const sandboxSettings = sandboxLimits.extend({
  mqttPort: port.default(1883),
  restPort: port.default(8888),
  /** Without its port, a listener is off. */
  tlsPort: port.optional(),
  wsPort: port.optional(),
  wssPort: port.optional(),
  /** PEM files. Without the first two, the sandbox makes a certificate of its own. */
  cert: localPath.optional(),
  key: localPath.optional(),
  /** With it, TLS clients need a certificate from this authority. */
  clientCa: localPath.optional(),
  /** Whose REST API it imitates. */
  flavor: z.enum(['enterprise', 'edge']).default('enterprise'),
});
export type SandboxSettings = z.infer<typeof sandboxSettings>;

export type SandboxAddresses = Partial<Record<Listener, string>> & {
  mqtt: string;
  rest: string;
  /** The file for TLS clients to trust, if the sandbox made its own certificate. */
  trust?: string;
};

/** In its filters, `${clientId}` and `${username}` stand for the client's own. */
export const sandboxUser = z.object({
  username: z.string().min(1).max(500),
  publish: filters.default([]),
  subscribe: filters.default([]),
});
export type SandboxUser = z.infer<typeof sandboxUser>;

export interface SandboxLogLine {
  time: number;
  level: string;
  message: string;
  /** Left out for the sandbox's own lines. */
  policyId?: string;
}

export const lifecycleNames = {
  connected: 'connected',
  disconnected: 'disconnected',
  lost: 'connection lost',
  expelled: 'cut off',
  refused: 'refused',
  subscribed: 'subscribed',
  unsubscribed: 'unsubscribed',
  will: 'will sent',
  'session-expired': 'session expired',
  'session-invalidated': 'session invalidated',
  skipped: 'skipped',
} as const;

export interface LifecycleEvent {
  time: number;
  /** Empty where a connection never got as far as naming one. */
  clientId: string;
  kind: keyof typeof lifecycleNames;
  detail: string;
}

export const counterNames = {
  online: 'Clients online',
  sessions: 'Sessions',
  subscriptions: 'Subscriptions',
  retained: 'Retained messages',
  queued: 'Queued or in flight',
  received: 'Received',
  sent: 'Sent to subscribers',
  dropped: 'Stopped by a policy',
  refused: 'Refused before the policies',
  queueFull: 'Dropped: queue full',
  expired: 'Dropped: expired',
  tooLarge: 'Dropped: too large',
  offline: 'Dropped: client offline',
  notRetained: 'Not retained: no room',
} as const;

export interface SandboxCounters {
  broker: Record<keyof typeof counterNames, number>;
  /** What policies count, by metric name. */
  metrics: [name: string, value: number][];
}

/** How many log lines, and how many events, are buffered for the window. */
export const sandboxLogLength = 2000;

export interface SandboxState {
  /** As last used. */
  settings: SandboxSettings;
  running: SandboxAddresses | null;
  users: SandboxUser[];
  log: SandboxLogLine[];
  events: LifecycleEvent[];
  /** Why it stopped by itself, or did not start. */
  failure?: string;
}

const qos = z.literal([0, 1, 2]);
const filterOfClient = z.object({ clientId: z.string(), filter: z.string() });
const newSubscription = filterOfClient.extend({ qos });
export type NewSubscription = z.infer<typeof newSubscription>;

const directMessage = z.object({
  clientId: z.string(),
  topic: z.string(),
  payload: z.string(),
  qos,
  userProperties: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
});
export type DirectMessage = z.infer<typeof directMessage>;

export interface DirectResult {
  outcome: Outcome;
  reason: string | null;
  /** Whether a subscription of the client matched what the policies let through. */
  isSubscribed: boolean;
}

export const sandboxCalls = {
  state: call(z.void()).returns<SandboxState>(),
  /** Starts it empty, and connects to it. */
  start: call(sandboxSettings).returns<SandboxAddresses>(),
  stop: call(z.void()).returns(),
  /** Clears the lifecycle feed too. */
  clearLog: call(z.void()).returns(),
  counters: call(z.void()).returns<SandboxCounters>(),
  tracing: call(z.void()).returns<TracingStatus>(),
  /** By the id of its first span, or of the trace. */
  trace: call(z.object({ id: z.string() })).returns<RecentTrace>(),
  traceAll: call(z.boolean()).returns(),
  /** Lets spans go to an endpoint on another machine, until the sandbox stops. */
  allowExport: call(z.object({ endpoint: z.string() })).returns(),
  addSubscription: call(newSubscription).returns(),
  removeSubscription: call(filterOfClient).returns(),
  publishTo: call(directMessage).returns<DirectResult>(),
  /** Without a password, a user keeps the one that it has. */
  saveUser: call(sandboxUser.extend({ password: z.string().max(1000).optional() })).returns(),
  removeUser: call(z.object({ username: z.string() })).returns(),
};

export interface SandboxEvents {
  'sandbox.changed': SandboxState;
  'sandbox.logged': SandboxLogLine[];
  'sandbox.lifecycle': LifecycleEvent[];
}
