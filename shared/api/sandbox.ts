import { z } from 'zod';
import { call } from './call';

const port = z.number().int().min(0).max(65_535);

export const sandboxSettings = z.object({
  mqttPort: port.default(1883),
  restPort: port.default(8888),
  /** Whose REST API it imitates. */
  flavor: z.enum(['enterprise', 'edge']).default('enterprise'),
});
export type SandboxSettings = z.infer<typeof sandboxSettings>;

export interface SandboxAddresses {
  mqtt: string;
  rest: string;
}

export interface SandboxLogLine {
  time: number;
  level: string;
  message: string;
  /** Left out for the sandbox's own lines. */
  policyId?: string;
}

/** How many lines are kept for the window. */
export const sandboxLogLength = 2000;

export interface SandboxState {
  /** As last used. */
  settings: SandboxSettings;
  running: SandboxAddresses | null;
  log: SandboxLogLine[];
}

export const sandboxCalls = {
  state: call(z.void()).returns<SandboxState>(),
  /** Starts it empty, and connects to it. */
  start: call(sandboxSettings).returns<SandboxAddresses>(),
  stop: call(z.void()).returns(),
  clearLog: call(z.void()).returns(),
};

export interface SandboxEvents {
  'sandbox.changed': SandboxState;
  'sandbox.logged': SandboxLogLine[];
}
