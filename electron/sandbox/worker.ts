import {
  listenerPorts,
  listeners,
  type DirectMessage,
  type NewSubscription,
  type SandboxAddresses,
  type SandboxSettings,
} from '../../shared/api/sandbox';
import { Failure } from '../../shared/failure';
import { listenOnLoopback, loopback } from '../network/listen';
import { serveThread } from '../workers/thread';
import { addSubscription, countersOf, publishTo, removeSubscription } from './client-tools';
import { createEnforcer } from './enforcer';
import { identityOf } from './identity';
import { openListener } from './listeners';
import { Monitor, type MonitorNotices } from './monitor';
import { Broker } from './mqtt/broker';
import { Connection } from './mqtt/connection';
import { createAccess, type Login } from './rest/access';
import { Hub, type StoredItem } from './rest/hub';
import { routesOf } from './rest/routes';
import { createRestServer } from './rest/server';
import type { TracingPlan } from './tracing/plan';
import { Users, type Account } from './users';

/** The sandbox's worker. The servers and the engine share its thread, so a message never crosses one. */

export interface SandboxOptions extends Partial<SandboxSettings> {
  /** Without it, the REST API is open. */
  login?: Login;
  /** Without any, MQTT is open. */
  accounts?: Account[];
  /** Lets the app's own MQTT clients in, whatever the accounts. */
  ownPassword?: string;
}

export interface SandboxNotices extends MonitorNotices {
  /** Something was published to it, or deleted. */
  held(storedItem: StoredItem): void;
}

let running: Broker | undefined;

function broker(): Broker {
  if (!running) throw new Failure('The sandbox is starting. Try again in a moment.', 'refused');
  return running;
}

let tracingTurn: Promise<unknown> = Promise.resolve();

function setTracing(plan: TracingPlan | undefined): Promise<void> {
  const change = async (): Promise<void> => {
    const { Tracer } = await import('./tracing/tracer');
    await (broker().tracer ??= new Tracer(broker().monitor)).obey(plan);
  };
  return (tracingTurn = tracingTurn.then(change, change));
}

const jobs = {
  /** `brokerState` is that of a worker that crashed. */
  async listen(
    options: SandboxOptions & SandboxSettings,
    brokerState: StoredItem[],
  ): Promise<SandboxAddresses> {
    const { flavor, maxPacketBytes } = options;
    const hub = new Hub(brokerState, (storedItem) => void notices.held(storedItem));
    const monitor = new Monitor(notices);
    const enforcer = createEnforcer(
      () => hub.policySet(),
      (trace) => monitor.judged(trace),
    );
    running = new Broker(options, enforcer, new Users(options.ownPassword), monitor);
    running.users.set(options.accounts ?? []);
    const { tls, trust } = await identityOf(options);

    const addresses: SandboxAddresses = { mqtt: '', rest: '' };
    for (const listener of listeners) {
      const port = options[listenerPorts[listener]];
      if (port === undefined) continue;
      addresses[listener] = await openListener(listener, port, {
        tls,
        maxPacketBytes,
        onClient: (stream, origin) => new Connection(stream, origin, broker()),
        onRefusal: (reason) => monitor.event('', 'refused', reason),
      });
    }
    const access = createAccess(flavor, options.login);
    const rest = createRestServer(routesOf({ hub, flavor, access, broker: running }), flavor, access);
    addresses.rest = `http://${loopback}:${await listenOnLoopback(rest, options.restPort, "the sandbox's REST API")}`;
    return trust ? { ...addresses, trust } : addresses;
  },
  setAccounts: (accounts: Account[]) => broker().users.set(accounts),
  setTracing,
  tracing: () => broker().tracer?.status() ?? { spansStarted: 0, exporters: [], traces: [] },
  trace: (id: string) => broker().tracer?.find(id),
  counters: () => countersOf(broker()),
  addSubscription: (subscription: NewSubscription) => addSubscription(broker(), subscription),
  removeSubscription: (clientId: string, filter: string) => removeSubscription(broker(), clientId, filter),
  publishTo: (message: DirectMessage) => publishTo(broker(), message),
  /** Hands over what would otherwise be lost when the thread ends. */
  async finish() {
    broker().monitor.flush();
    await broker().tracer?.close();
  },
};

export type SandboxJobs = typeof jobs;

const notices = serveThread<SandboxNotices>(jobs);
