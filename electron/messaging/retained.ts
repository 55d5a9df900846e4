import { setTimeout as sleep } from 'node:timers/promises';
import type { Removal, RetainedList } from '../../shared/api/messages';
import { Failure } from '../../shared/failure';
import { countOf, quote } from '../../shared/text/wording';
import { requireTopic } from '../../shared/traffic/filters';
import type { Received } from '../../shared/traffic/message';
import { previewOf } from '../../shared/traffic/preview';
import { describeReceipt, wasRejected } from '../../shared/traffic/receipt';
import { BrokerError } from '../brokers/broker-error';
import type { ClientConfig } from '../brokers/client-config';
import type { Access } from './access';
import { listen } from './listen';
import { openPublisher } from './publisher';

/** Retained messages, with what MQTT gives any client: a subscription reads them, and an empty payload removes one. */

/** Nothing marks the end of the retained messages that follow a subscription, so silence has to. */
const silenceMilliseconds = 400;
const unusedFilter = 'sluice/never-subscribed';
const maxListed = 100_000;
const removalsAtOnce = 10;

/** Gives each retained message to `take`, until there are no more or that returns false. */
async function eachRetained(
  clientConfig: ClientConfig,
  filter: string,
  take: (message: Received) => boolean,
): Promise<void> {
  let heard = 0;
  let end: (failure?: string) => void = () => undefined;
  const ended = new Promise<string | undefined>((resolve) => (end = resolve));
  const session = await listen(
    clientConfig,
    { filters: [filter], qos: 2, retained: 'only' },
    {
      onMessage: (message) => (take(message) ? heard++ : end()),
      onState: ({ failure }) => failure !== undefined && end(failure),
    },
  );
  const stopper = new AbortController();
  async function awaitSilence({ signal } = stopper): Promise<void> {
    for (let before = -1; before !== heard;) {
      before = heard;
      await sleep(silenceMilliseconds, undefined, { signal });
      // A request that changes nothing. Its answer shows that the silence is not a slow line or a busy machine.
      await Promise.race([
        session.unsubscribe(unusedFilter),
        sleep(clientConfig.retryPolicy.timeout, undefined, { signal }),
      ]);
    }
    end();
  }
  awaitSilence().catch(() => undefined);
  const failure = await ended;
  stopper.abort();
  await session.close();
  if (failure !== undefined) throw new BrokerError(failure);
}

export async function listRetained(clientConfig: ClientConfig, filter: string): Promise<RetainedList> {
  const rows = new Map<string, RetainedList['rows'][number]>();
  let isComplete = true;
  await eachRetained(clientConfig, filter, ({ topic, qos, size, payload }) => {
    isComplete &&= rows.size < maxListed;
    if (isComplete && size > 0) rows.set(topic, { topic, qos, size, preview: previewOf(payload) });
    return isComplete;
  });
  return { rows: [...rows.values()].sort((a, b) => (a.topic < b.topic ? -1 : 1)), isComplete };
}

export async function getRetained(clientConfig: ClientConfig, topic: string): Promise<Received> {
  requireTopic(topic);
  let found: Received | undefined;
  await eachRetained(clientConfig, topic, (message) => !(found = message));
  if (found) return found;
  throw new Failure(`There is no retained message on ${quote(topic)}.`, 'refused');
}

/** Gives the broker's reason for each topic that it turned down. */
async function publishEmpty(
  clientConfig: ClientConfig,
  topics: readonly string[],
): Promise<Map<string, string>> {
  const reasons = new Map<string, string>();
  const waiting = topics.toReversed();
  // A broker may end the connection over one topic. From then on they go one by one, so that it is clear which.
  for (let most = removalsAtOnce; waiting.length > 0; most = 1) {
    const publisher = await openPublisher(clientConfig);
    const lanes = Math.min(most, publisher.connack.properties?.receiveMaximum || most);
    const lane = async (): Promise<void> => {
      for (let topic; (topic = waiting.pop()) !== undefined;) {
        const receipt = await publisher.publish({
          topic,
          payload: '',
          qos: 1,
          retain: true,
          userProperties: [],
        });
        const isCutOff = receipt.outcome === 'disconnected';
        if (isCutOff && lanes > 1) waiting.push(topic);
        else if (wasRejected(receipt)) reasons.set(topic, describeReceipt(receipt));
        if (isCutOff) return;
      }
    };
    await Promise.all(Array.from({ length: lanes }, lane)).finally(() => publisher.close());
  }
  return reasons;
}

/** Looks under the filter again afterwards, since a broker may take the empty message and then drop it. */
export async function removeRetained(
  { clientConfig, audit }: Access,
  filter: string,
  topics: readonly string[],
): Promise<Removal> {
  topics.forEach(requireTopic);
  const [only] = topics;
  const what =
    topics.length === 1 && only
      ? `the retained message on ${quote(only)}`
      : `${countOf(topics.length, 'retained message')} under ${quote(filter)}`;
  const reasons = await publishEmpty(clientConfig, topics).finally(() => audit(`Asked to remove ${what}`));
  const left = new Set((await listRetained(clientConfig, filter)).rows.map(({ topic }) => topic));
  const unexplained =
    'A policy or a permission may have stopped the empty message, or a client has set it again.';
  return {
    removed: topics.filter((topic) => !left.has(topic)),
    remaining: topics.flatMap((topic) =>
      left.has(topic) ? { topic, reason: reasons.get(topic) ?? unexplained } : [],
    ),
  };
}
