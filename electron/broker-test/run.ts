import { setTimeout as sleep } from 'node:timers/promises';
import type { ClientEvent } from '../../shared/engine/trace';
import { messageOf } from '../../shared/failure';
import { toPointer } from '../../shared/json/pointer';
import type { Message } from '../../shared/mqtt/message';
import type { TestFailure } from '../../shared/testing/report';
import type { Receipt } from '../../shared/traffic/receipt';
import { BrokerError } from '../brokers/broker-error';
import type { ClientConfig } from '../brokers/client-config';
import { listen } from '../messaging/listen';
import { openPublisher, type Publisher } from '../messaging/publisher';
import { differencesOf, type Observation } from './judge';
import type { Prediction } from './prediction';

/** What should happen is given this many times as long as what should not. */
const keepAliveFactor = 6;
const pollMilliseconds = 10;
/** What a test's `subscribe` event subscribes to. No policy looks at the filter. */
const idleFilter = 'sluice/test';

const topicsOf = (predictions: readonly Prediction[]): string[] => [
  ...new Set(
    predictions.flatMap(({ trace }) =>
      [trace.event.message ?? [], trace.published].flat().map(({ topic }) => topic),
    ),
  ),
];

/** Acts out one event with its client. */
async function perform(
  clientConfig: ClientConfig,
  clients: Map<string, Publisher>,
  event: ClientEvent,
): Promise<Receipt> {
  const { type, clientId, message } = event;
  let publisher = clients.get(clientId);
  if (publisher && (type === 'connect' || type === 'close')) {
    publisher.client.stream.destroy();
    await publisher.ended;
    if (type === 'close') return { outcome: 'accepted' };
  }
  try {
    if (!publisher?.client.connected)
      clients.set(clientId, (publisher = await openPublisher(clientConfig, { clientId })));
  } catch (error) {
    // The listener got in with the same login, and notices if the broker goes. So this is about the client.
    return { outcome: 'disconnected', reason: messageOf(error) };
  }
  if (message) return publisher.publish(message);
  if (type === 'subscribe') {
    const answer = publisher.client.subscribeAsync(idleFilter).then(
      (): Receipt => ({ outcome: 'accepted' }),
      (error: unknown): Receipt | Promise<Receipt> =>
        publisher.client.connected ? { outcome: 'refused', reason: messageOf(error) } : publisher.ended,
    );
    return Promise.race([answer, publisher.ended]);
  }
  if (type === 'disconnect') await publisher.close();
  if (type === 'close') publisher.client.stream.destroy();
  return { outcome: 'accepted' };
}

/** Sends one test through the broker. `wait` is how long to listen for what should not come, in milliseconds. */
export async function runOnBroker(
  clientConfig: ClientConfig,
  predictions: readonly Prediction[],
  wait: number,
): Promise<TestFailure[]> {
  let arrived: Message[] = [];
  let lost: string | undefined;
  let isComplete = true;
  const listener = await listen(
    clientConfig,
    { filters: topicsOf(predictions), qos: 2, retained: 'not' },
    {
      onMessage: (message) => arrived.push(message),
      onState({ failure, version }) {
        lost ??= failure;
        isComplete &&= version !== '3.1.1';
      },
    },
  );
  const clients = new Map<string, Publisher>();

  async function observe(prediction: Prediction): Promise<string[]> {
    const { event, outcome, published } = prediction.trace;
    const observed: Observation = {
      arrived: (arrived = []),
      receipt: await perform(clientConfig, clients, event),
      isComplete,
    };
    // Who has left cannot be turned away.
    if (event.type === 'disconnect' || event.type === 'close') return [];
    void clients.get(event.clientId)?.ended.then((ending) => (observed.receipt = ending));
    // Only silence shows that a message was dropped, or that it went to another topic alone.
    const needsSilence =
      outcome === 'dropped'
        ? observed.receipt.outcome !== 'refused'
        : outcome === 'delivered' && published[0]?.topic !== event.message?.topic;
    const start = Date.now();
    for (; ; await sleep(pollMilliseconds)) {
      if (lost !== undefined) throw new BrokerError(lost);
      const faults = differencesOf(prediction, observed);
      const limit = faults.length > 0 ? wait * keepAliveFactor : needsSilence ? wait : 0;
      if (Date.now() - start >= limit) return faults;
    }
  }

  try {
    const failures: TestFailure[] = [];
    for (const [index, prediction] of predictions.entries())
      for (const message of await observe(prediction))
        failures.push({ step: index + 1, path: toPointer(['steps', index, 'event']), message });
    return failures;
  } finally {
    await Promise.all([listener, ...clients.values()].map((each) => each.close()));
  }
}
