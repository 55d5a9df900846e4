import { onTestFinished } from 'vitest';
import { startSandbox } from '../electron/sandbox/sandbox';
import type { SandboxOptions } from '../electron/sandbox/worker';
import type { LifecycleEvent, SandboxLogLine } from '../shared/api/sandbox';
import type { Kind } from '../shared/broker/broker-state';
import { collections } from '../shared/dialects/data-hub/routes';
import { jsonCaller } from './http';

const base64 = (content: unknown) =>
  Buffer.from(typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`).toString(
    'base64',
  );

export const schemaBody = (id: string, schema: unknown = {}) => ({
  id,
  type: 'JSON',
  schemaDefinition: base64(schema),
});

export const passThrough = 'function transform(publish) {\n  return publish;\n}\n';
export const scriptBody = (id: string, source = passThrough) => ({
  id,
  functionType: 'TRANSFORMATION',
  source: base64(source),
});

export const quotaPolicy = (id = 'quota', maxPublishes = 5) => ({
  id,
  matching: { clientIdRegex: 'truck-.*' },
  behavior: { id: 'Publish.quota', arguments: { minPublishes: 0, maxPublishes } },
  onTransitions: [
    {
      fromState: 'Publishing',
      toState: 'Violated',
      'Mqtt.OnInboundPublish': { pipeline: [{ id: 'out', functionId: 'Mqtt.disconnect', arguments: {} }] },
    },
  ],
});

/** A sandbox for the running test, and the means to change it as a colleague would. */
export async function testSandbox(options: SandboxOptions = {}) {
  const log: SandboxLogLine[] = [];
  const events: LifecycleEvent[] = [];
  const sandbox = await startSandbox(
    { mqttPort: 0, restPort: 0, flavor: 'enterprise', ...options },
    (lines) => log.push(...lines),
    { lifecycle: (news) => events.push(...news) },
  );
  const { addresses, stop, tools, setAccounts } = sandbox;
  onTestFinished(stop);
  const call = jsonCaller(addresses.rest);

  async function demand(method: string, path: string, body?: unknown) {
    const answer = await call(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.body}`);
    return answer.json;
  }

  return {
    ...addresses,
    sandbox,
    log,
    events,
    tools,
    setAccounts,
    stop,
    counters: async () => (await tools().counters()).broker,
    call,
    add: (kind: Kind, body: object) => demand('POST', collections[kind].path, body),
    update: (kind: Kind, body: { id: string }) => demand('PUT', `${collections[kind].path}/${body.id}`, body),
    remove: (kind: Kind, id: string) => demand('DELETE', `${collections[kind].path}/${id}`),
    list: async (kind: Kind) => (await demand('GET', `${collections[kind].path}?limit=500`)).items,
  };
}

export type TestSandbox = Awaited<ReturnType<typeof testSandbox>>;
