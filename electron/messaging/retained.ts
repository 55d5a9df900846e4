import type { Removal, RetainedList } from '../../shared/api/messages';
import { Failure } from '../../shared/failure';
import { countOf, quote } from '../../shared/text/wording';
import { demandTopic } from '../../shared/traffic/filters';
import type { Received } from '../../shared/traffic/message';
import { previewOf } from '../../shared/traffic/preview';
import { describeReceipt, wasTurnedDown } from '../../shared/traffic/receipt';
import { BrokerError } from '../brokers/broker-error';
import type { Reach } from '../brokers/reach';
import type { Access } from './access';
import { listen } from './listen';
import { openPublisher } from './publisher';

/** Retained messages, with what MQTT gives any client: a subscription reads them, and an empty payload removes one. */

/** Nothing marks the end of the retained messages that follow a subscription, so silence has to. */
const silenceMilliseconds = 600;
const maxListed = 100_000;
/** Fewer than brokers let a client have under way. */
const removalsAtOnce = 10;

/** Gives each retained message to `take`, until there are no more or that returns false. */
async function eachRetained(
  reach: Reach,
  filter: string,
  take: (message: Received) => boolean,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let end: (failure?: string) => void = () => undefined;
  const ended = new Promise<string | undefined>((resolve) => (end = resolve));
  const session = await listen(
    reach,
    { filters: [filter], qos: 2, retained: 'only' },
    {
      onMessage: (message) => (take(message) ? void timer?.refresh() : end()),
      onState: ({ failure }) => failure !== undefined && end(failure),
    },
  );
  timer = setTimeout(end, silenceMilliseconds);
  const failure = await ended;
  clearTimeout(timer);
  timer = undefined;
  await session.close();
  if (failure !== undefined) throw new BrokerError(failure);
}

export async function listRetained(reach: Reach, filter: string): Promise<RetainedList> {
  const rows = new Map<string, RetainedList['rows'][number]>();
  let isComplete = true;
  await eachRetained(reach, filter, ({ topic, qos, size, payload }) => {
    isComplete &&= rows.size < maxListed;
    if (isComplete && size > 0) rows.set(topic, { topic, qos, size, preview: previewOf(payload) });
    return isComplete;
  });
  return { rows: [...rows.values()].sort((a, b) => (a.topic < b.topic ? -1 : 1)), isComplete };
}

export async function getRetained(reach: Reach, topic: string): Promise<Received> {
  demandTopic(topic);
  let found: Received | undefined;
  await eachRetained(reach, topic, (message) => !(found = message));
  if (found) return found;
  throw new Failure(`There is no retained message on ${quote(topic)}.`, 'refused');
}

/** Looks under the filter again afterwards, since a broker may take the empty message and then drop it. */
export async function removeRetained(
  { reach, audit }: Access,
  filter: string,
  topics: readonly string[],
): Promise<Removal> {
  topics.forEach(demandTopic);
  const reasons = new Map<string, string>();
  let publisher = await openPublisher(reach);
  const [only] = topics;
  audit(
    topics.length === 1 && only
      ? `Asked to remove the retained message on ${quote(only)}`
      : `Asked to remove ${countOf(topics.length, 'retained message')} under ${quote(filter)}`,
  );

  async function remove(topic: string): Promise<void> {
    const receipt = await publisher.publish({ topic, payload: '', qos: 1, retain: true, userProperties: [] });
    if (wasTurnedDown(receipt)) reasons.set(topic, describeReceipt(receipt));
  }

  try {
    for (let at = 0; at < topics.length; at += removalsAtOnce) {
      const some = topics.slice(at, at + removalsAtOnce);
      await Promise.all(some.map(remove));
      // A broker may end the connection over one topic, which must not spare the others.
      for (const topic of publisher.client.connected ? [] : some.filter((each) => reasons.has(each))) {
        if (!publisher.client.connected) publisher = await openPublisher(reach);
        await remove(topic);
      }
      if (!publisher.client.connected) publisher = await openPublisher(reach);
    }
  } finally {
    await publisher.close();
  }
  const left = new Set((await listRetained(reach, filter)).rows.map(({ topic }) => topic));
  const unexplained =
    'A policy or a permission may have stopped the empty message, or a client has set it again.';
  return {
    removed: topics.filter((topic) => !left.has(topic)),
    remaining: topics.flatMap((topic) =>
      left.has(topic) ? { topic, reason: reasons.get(topic) ?? unexplained } : [],
    ),
  };
}
