import { ErrorWithReasonCode, type MqttClient } from 'mqtt';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrokerEntry, Item } from '../../../shared/broker/broker-state';
import { addressOf } from '../../../shared/broker/connection';
import { sourcePrefix, topicOfConfig } from '../../../shared/dialects/maps/topics';
import { messageOf } from '../../../shared/failure';
import { asString, type JsonObject } from '../../../shared/json/value';
import { topicFault } from '../../../shared/mqtt/topic';
import type { Broker } from '../broker';
import { BrokerError } from '../broker-error';
import type { ClientConfig } from '../client-config';
import { openMqtt } from '../mqtt';
import { withRetries } from '../retry';
import { entriesOf, stateOf } from './configs';
import { SchemaFeed } from './schema-feed';

/** Servers only answer the first. The documentation has the second. */
const wildcards = ['$schema/#', '$SCHEMA/#'];
/** Nothing marks the end of the configs that follow a subscription, so silence has to. */
const silence = 400;

/** MAPS Messaging through its schema topics. It holds what it has announced since the connection was made. */
export async function mapsOverMqtt(clientConfig: ClientConfig): Promise<Broker> {
  const { connection, retryPolicy } = clientConfig;
  const { prefix = sourcePrefix, shape = 'B', deleteByEmptyPayload = false } = connection.maps ?? {};
  const feed = new SchemaFeed();
  const filters = new Set(wildcards);
  const subscribed = new Set<string>();
  let opening: Promise<MqttClient> | undefined;

  const schemaTopicOf = (body: JsonObject): string => prefix + topicOfConfig(asString(body.config));

  /** Gives up on a connection that closes or stays silent, since mqtt.js would wait for the next one. */
  function answerOf(client: MqttClient, request: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const lose = (): void =>
        reject(
          new BrokerError(`The connection to ${addressOf(connection)} ended without an answer.`, {
            transient: true,
            isUnreachable: true,
          }),
        );
      const timer = setTimeout(() => client.stream.destroy(), retryPolicy.timeout).unref();
      client.once('close', lose);
      request
        .then(resolve, (error: unknown) => {
          if (client.connected || error instanceof ErrorWithReasonCode)
            reject(new BrokerError(`The broker refused: ${messageOf(error)}.`));
          else lose();
        })
        .finally(() => {
          clearTimeout(timer);
          client.off('close', lose);
        });
    });
  }

  async function open(): Promise<MqttClient> {
    const client = await openMqtt(clientConfig);
    feed.clear();
    subscribed.clear();
    client.on('message', (topic, payload) => feed.take(topic, payload.toString()));
    client.once('close', () => (opening = undefined));
    return client;
  }

  /** Connected, subscribed to all that is sought, and up to date. */
  async function ready(): Promise<MqttClient> {
    const client = await (opening ??= open()).catch((error: unknown) => {
      opening = undefined;
      throw error;
    });
    const fresh = [...filters].filter((filter) => !subscribed.has(filter));
    if (fresh.length === 0) return client;
    await answerOf(client, client.subscribeAsync(fresh, { qos: 1 }));
    const deadline = Date.now() + retryPolicy.timeout;
    for (let heard = -1; heard !== feed.count && Date.now() < deadline; await sleep(silence))
      heard = feed.count;
    for (const filter of fresh) subscribed.add(filter);
    return client;
  }

  function seek(topic: string): void {
    // `$schemaplant/a` is under neither wildcard.
    if (!topicFault(topic) && !wildcards.some((filter) => topic.startsWith(filter.slice(0, -1))))
      filters.add(topic);
  }

  async function send(topic: string, payload: string): Promise<void> {
    seek(topic);
    const client = await ready();
    // Never retained: MAPS would make the config the retained message of the data topic.
    await answerOf(client, client.publishAsync(topic, payload, { qos: 1, retain: false }));
    feed.take(topic, payload);
  }

  async function create(_: Item, body: JsonObject): Promise<BrokerEntry> {
    await send(schemaTopicOf(body), asString(body.config));
    return { body };
  }

  async function configs(): Promise<Map<string, string>> {
    await withRetries(retryPolicy, ready);
    return feed.configs();
  }

  const close = async (): Promise<void> => (await opening?.catch(() => undefined))?.endAsync(true);
  await ready().catch(async (error: unknown) => {
    await close();
    throw error;
  });

  return {
    info: { product: 'maps-mqtt', shape, prefix, cannotDelete: !deleteByEmptyPayload },
    create,
    update: create,
    close,
    async list(expected = []) {
      for (const { body } of await expected) if (body) seek(schemaTopicOf(body));
      return stateOf(await configs());
    },
    read: async ({ id }) => entriesOf((await configs()).get(id)),
    async remove({ id }) {
      if (!deleteByEmptyPayload)
        throw new BrokerError('This connection does not delete by empty payload. Delete it over REST.');
      for (const topic of feed.topicsOf(id)) await send(topic, '');
    },
    inContext: async (context) =>
      [...(await configs())].flatMap(([id, config]) =>
        topicOfConfig(config) === context ? { kind: 'schema', id } : [],
      ),
    watch: (listener) => feed.onChange(listener),
  };
}
