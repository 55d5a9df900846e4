import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { trafficCalls } from '../../shared/api/traffic';
import type { BrokerState } from '../../shared/broker/broker-state';
import { takesDrafts, type Connection } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { inputWithoutDataHub } from '../../shared/shadow/input';
import { requireFilter } from '../../shared/traffic/filters';
import { clientConfigOf } from '../brokers/client-config';
import type { Link } from '../brokers/link';
import { targetOf } from '../publish/target';
import { capturesIn, newCapturePath } from '../traffic/captures';
import type { TrafficRuntime } from '../traffic/runtime';
import { shadowInput } from '../traffic/shadow/input';
import { Watch } from '../traffic/watch';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

const tickMilliseconds = 200;

export function trafficService(
  context: HostContext,
  session: BrokerSession,
  worker: TrafficRuntime,
): Service<typeof trafficCalls> {
  const { emit } = context;
  const jobs = (): ReturnType<TrafficRuntime['on']> => worker.on(context.store().current());
  const watch = new Watch({
    keep: (batch) => jobs().take(batch),
    onInterrupted: () =>
      void watch
        .drained()
        .then(() => jobs().interrupt())
        .catch(() => undefined),
    onRecorded: (result) => emit('traffic.recorded', result),
    onFailure: ({ message }) => emit('system.failure', { message }),
  });
  /** The workspace and the broker that the buffered messages belong to. */
  let bufferedFor: string | undefined;
  let listing: { link: Link; brokerState: Promise<BrokerState | undefined> } | undefined;
  let told = '';
  let ticker: NodeJS.Timeout | undefined;
  context.onClose(() => (clearInterval(ticker), watch.stop()));

  function chosen(): Connection {
    if (session.chosen) return session.chosen;
    throw new Failure('Choose a broker first, or start the sandbox.', 'refused');
  }

  function place(): string | undefined {
    try {
      return JSON.stringify([context.store().folder, chosen().name, chosen().mqtt]);
    } catch {
      return undefined;
    }
  }

  function tell(): void {
    if (bufferedFor !== undefined && bufferedFor !== place()) {
      bufferedFor = undefined;
      void watch.stop();
      watch.clear();
      void worker.stop();
    }
    const state = watch.state();
    if (told !== (told = JSON.stringify(state))) emit('traffic.changed', state);
  }

  /** The broker is not asked again for each edit. What it holds also decodes the topics that have no draft. */
  function published(relist: boolean): Promise<BrokerState | undefined> {
    const { link } = session;
    if (!link) return Promise.resolve(undefined);
    if (relist || listing?.link !== link) {
      const brokerState = link.listUnaudited().then(
        (listed) => (
          void jobs()
            .usePublished(link.broker.info, listed)
            .catch(() => undefined),
          listed
        ),
        (error: unknown) => void session.notice(link, error),
      );
      listing = { link, brokerState };
    }
    return listing.brokerState;
  }

  return {
    state: () => watch.state(),
    async subscribe({ filters, qos }) {
      const connection = chosen();
      // A slip of the hand must not end a subscription or a recording that is under way.
      filters.forEach(requireFilter);
      tell();
      bufferedFor = place();
      ticker ??= setInterval(tell, tickMilliseconds).unref();
      published(true).catch(() => undefined);
      await watch.subscribe(clientConfigOf(connection), { filters, qos, retained: 'too' }).finally(tell);
    },
    stop: () => watch.stop().finally(tell),
    async clear() {
      watch.clear();
      await jobs().clear();
      tell();
    },
    async startRecording() {
      if (!watch.state().watching)
        throw new Failure('Subscribe first: there is nothing to record.', 'refused');
      await watch.record(await newCapturePath(context.store().folder, chosen().name));
      tell();
    },
    stopRecording: () => watch.stopRecording().finally(tell),
    captures: () => capturesIn(context.store().folder),
    messages: (query) => jobs().messages(query),
    message: ({ number }) => jobs().message(number),
    topics: (query) => jobs().topics(query),
    inferSchema: ({ filter }) => jobs().inferSchema(filter),
    async startShadow({ capture, steps, relist }) {
      const [store, connection, listed] = [context.store(), chosen(), await published(relist)];
      const input = takesDrafts(connection)
        ? await shadowInput(
            { ...targetOf(store, context.runtime, connection), link: session.link },
            listed,
            steps,
          )
        : inputWithoutDataHub(connection.name);
      await jobs().startShadow(input, capture && { ...capture, path: resolve(store.folder, capture.path) });
    },
    shadowProgress: ({ kind, isWhole }) => jobs().shadowProgress(kind, isWhole),
    stopShadow: ({ kind }) => jobs().stopShadow(kind),
  };
}
