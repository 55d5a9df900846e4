import { createBirpc, type BirpcReturn } from 'birpc';
import type { Calls } from '../../shared/api/call';
import { contract, type Emit, type Services } from '../../shared/api/contract';
import { deserialize, serialize, type Channel, type HostEnd, type WindowEnd } from '../../shared/api/wire';
import { Failure } from '../../shared/failure';
import { createRuntime } from '../runtime/runtime';
import { auditService } from './audit-service';
import { BrokerSession } from './broker-session';
import { brokersService } from './brokers-service';
import { clientsService } from './clients-service';
import { connectionsService } from './connections-service';
import type { Desktop, HostContext } from './context';
import { engineService } from './engine-service';
import { publishService } from './publish-service';
import { sandboxService } from './sandbox-service';
import { exchangeService } from './exchange-service';
import { schemaService } from './schema-service';
import { settingsService } from './settings-service';
import { systemService } from './system-service';
import { tracingService } from './tracing-service';
import { trafficServices } from './traffic-services';
import { workspaceService } from './workspace-service';

/** The main process without its shell: every service, behind the contract. */
export interface Host {
  services: Services;
  /** Serves one window. Returns the function that lets it go. */
  attach(channel: Channel): () => void;
  /** Has every window save its edits now. False if some could not be. */
  saveWindows(): Promise<boolean>;
  close(): Promise<void>;
}

function createServices(base: Omit<HostContext, 'store'>): Services {
  const workspace = workspaceService(base);
  const context = { ...base, store: workspace.store };
  const session = new BrokerSession(context);
  return {
    audit: auditService,
    brokers: brokersService(session),
    connections: connectionsService(context, session),
    clients: clientsService(session),
    publish: publishService(context, session),
    sandbox: sandboxService(context, session),
    engine: engineService(context),
    exchange: exchangeService(context),
    schemas: schemaService(context),
    settings: settingsService(context),
    system: systemService(context),
    tracing: tracingService(context),
    ...trafficServices(context, session),
    workspace: workspace.service,
  };
}

/** The only way from a window to a service: the call must be in the contract, and its input must be valid. */
async function dispatch(services: Services, area: string, name: string, input: unknown): Promise<unknown> {
  const calls: Calls = Object.hasOwn(contract, area) ? contract[area as keyof Services] : {};
  const checked = Object.hasOwn(calls, name) ? calls[name]?.input.safeParse(input ?? undefined) : undefined;
  if (!checked) throw new Failure(`There is no call named ${area}.${name}.`);
  if (!checked.success) {
    const [issue] = checked.error.issues;
    throw new Failure(
      `The input of ${area}.${name} is wrong at /${issue?.path.join('/')}: ${issue?.message}.`,
    );
  }
  const service = services[area as keyof Services] as Record<string, (input: unknown) => unknown>;
  return await service[name]?.(checked.data);
}

export function createHost(desktop?: Desktop): Host {
  const windows = new Set<BirpcReturn<WindowEnd, HostEnd>>();
  const emit: Emit = (name, payload) =>
    windows.forEach((window) => void window.event.asEvent(name, payload).catch(() => undefined));
  const runtime = createRuntime();
  const cleanUps: (() => void | Promise<void>)[] = [() => runtime.stop()];
  const finishes: (() => Promise<unknown>)[] = [];
  const services = createServices({
    desktop,
    emit,
    runtime,
    beforeClose: (finish) => void finishes.push(finish),
    onClose: (cleanUp) => void cleanUps.push(cleanUp),
  });
  const hostEnd: HostEnd = { call: (area, name, input) => dispatch(services, area, name, input) };

  return {
    services,
    attach(channel) {
      const window = createBirpc<WindowEnd, HostEnd>(hostEnd, {
        post: (text: string) => channel.post(text),
        // A message that is no call has no one to answer to.
        on: (receive) =>
          channel.onMessage((text) => void Promise.resolve(receive(text)).catch(() => undefined)),
        resolver: (method, found) => (method === 'call' ? found : undefined),
        serialize,
        deserialize,
        timeout: -1,
      });
      windows.add(window);
      return () => void windows.delete(window);
    },
    saveWindows: async () =>
      (await Promise.all([...windows].map((window) => window.save().catch(() => false)))).every(Boolean),
    async close() {
      await Promise.allSettled(finishes.map((finish) => finish()));
      await Promise.allSettled(cleanUps.map(async (cleanUp) => cleanUp()));
    },
  };
}
