import { onTestFinished, vi } from 'vitest';
import type { ClientConfig } from '../electron/brokers/client-config';
import { testConnection } from '../electron/brokers/connection-test/test-connection';
import { openMqttSession } from '../electron/brokers/mqtt-session';
import { isRestAddress, type Connection } from '../shared/broker/connection';
import type { MqttState } from '../shared/broker/mqtt-state';
import type { Secrets } from '../shared/broker/secrets';
import { useOwnHome } from './publisher';
import { serveHttp } from './serve-http';
import { listenTlsFront } from './tls-front';

export type Settings = Partial<Connection> & { secrets?: Secrets; timeout?: number };

/** It hardly pauses before it tries again. */
export function clientConfigAt(
  addresses: string | string[],
  { secrets = {}, timeout = 30_000, ...settings }: Settings = {},
): ClientConfig {
  const all = [addresses].flat();
  return {
    connection: {
      name: 'Plant',
      auth: settings.username ? 'password' : 'none',
      rest: all.find(isRestAddress),
      mqtt: all.filter((address) => !isRestAddress(address)),
      ...settings,
    },
    secrets,
    retryPolicy: { timeout, attempts: 1, initialDelay: 2 },
  };
}

/** "Test connection". `failures` has a line such as `tls: Cause. Remedy.` for each step that failed. */
export async function diagnose(addresses: string | string[], settings: Settings = {}) {
  useOwnHome();
  const { connection, secrets, retryPolicy } = clientConfigAt(addresses, settings);
  const options = { secrets, timeout: retryPolicy.timeout, via: 'app' as const, onAuditFailure: vi.fn() };
  const test = await testConnection(connection, options);
  const steps = [test.files ?? [], test.addresses.map((each) => each.steps)].flat(2);
  const failures = steps
    .filter(({ outcome }) => outcome === 'failed')
    .map(({ step, detail, remedy }) => `${step}: ${detail} ${remedy}`);
  return { ...test, steps, failures, outcomes: steps.map(({ step, outcome }) => `${step} ${outcome}`) };
}

/** A long-lived client for the running test, with all that it has heard and said. */
export async function listenAt(addresses: string | string[], settings?: Settings) {
  const states: MqttState[] = [];
  const heard: string[] = [];
  const session = await openMqttSession(clientConfigAt(addresses, settings), {
    onState: (state) => states.push(state),
    onMessage: ({ payload }) => heard.push(payload.toString()),
  });
  onTestFinished(session.close);
  const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 30_000, interval: 5 });
  return {
    ...session,
    states,
    heard,
    until,
    /** Waits until it has come online so many times. */
    online: (times: number) => until(() => states.filter(({ link }) => link === 'online').length >= times),
    /** Sends itself a message. */
    async echo(topic: string, payload: string) {
      await session.client().publishAsync(topic, payload, { qos: 1 });
      await until(() => heard.includes(payload));
    },
  };
}

/** The least that passes for HiveMQ Enterprise. It starts far sooner than a sandbox. */
export const emptyHub = () =>
  serveHttp(({ path }) =>
    path.includes('/data-hub/') ? { status: 200, body: { items: [] } } : { status: 404 },
  );

export async function tlsFront(...args: Parameters<typeof listenTlsFront>) {
  const front = await listenTlsFront(...args);
  onTestFinished(front.close);
  return front;
}
