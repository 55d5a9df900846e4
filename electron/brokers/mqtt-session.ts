import type { IClientOptions, IClientSubscribeOptions, IPublishPacket, MqttClient } from 'mqtt';
import type { MqttState } from '../../shared/broker/mqtt-state';
import { messageOf } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { BrokerError, errorDetailsOf } from './broker-error';
import type { ClientConfig } from './client-config';
import { openAnyNode, onLoss, type OpenClient } from './mqtt';
import { reconnectDelay } from './retry';

export interface MqttListeners {
  onMessage?(packet: IPublishPacket): void;
  /** Not called after `close`. */
  onState(state: MqttState): void;
}

export interface MqttSession {
  /** Rejects if the broker refuses. While there is no connection, it is only noted for the next one. */
  subscribe(filter: string, options?: IClientSubscribeOptions): Promise<void>;
  unsubscribe(filter: string): Promise<void>;
  /** The client of the moment. Throws while there is none. */
  client(): MqttClient;
  close(): Promise<void>;
}

/** A connection that ends sooner than this does not reset the back-off. */
const steadyAfter = 10_000;

/**
 * An MQTT client that outlasts its connections: it comes back with back-off, on the next node, and subscribes
 * again. Only the first attempt rejects. A refused login ends it.
 */
export async function openMqttSession(
  clientConfig: ClientConfig,
  listeners: MqttListeners,
  options?: IClientOptions,
): Promise<MqttSession> {
  const filters = new Map<string, IClientSubscribeOptions>();
  let current: MqttClient | undefined;
  let attempts = 0;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  async function request(
    client: MqttClient,
    filter: string,
    settings: IClientSubscribeOptions,
  ): Promise<void> {
    try {
      await client.subscribeAsync(filter, settings);
    } catch (error) {
      if (!client.connected || client.stream.destroyed) return;
      filters.delete(filter);
      const reason = messageOf(error).replace(/^Subscribe error: /, '');
      throw new BrokerError(`The broker refused the subscription to ${quote(filter)}: ${reason}.`);
    }
  }

  function lose(error: unknown, last: string): void {
    if (isClosed) return;
    const { needsLogin } = errorDetailsOf(error);
    const comeBack = (): void =>
      void openAnyNode(clientConfig, options, last).then(adopt, (next: unknown) => lose(next, last));
    if (!needsLogin) timer = setTimeout(comeBack, reconnectDelay(++attempts, clientConfig.retryPolicy));
    listeners.onState({
      link: needsLogin ? 'offline' : 'reconnecting',
      failure: messageOf(error),
      needsLogin,
    });
  }

  async function adopt(open: OpenClient): Promise<void> {
    const { client, address, version } = open;
    if (isClosed) return void client.end(true);
    current = client;
    const since = Date.now();
    client.on('message', (_topic, _payload, packet) => listeners.onMessage?.(packet));
    onLoss(open, clientConfig, (error) => {
      current = undefined;
      if (Date.now() - since > steadyAfter) attempts = 0;
      lose(error, address);
    });
    const renewals = await Promise.allSettled([...filters].map((each) => request(client, ...each)));
    const refused = renewals.find((renewal) => renewal.status === 'rejected');
    if (current === client && !isClosed)
      listeners.onState({ link: 'online', address, version, failure: refused && messageOf(refused.reason) });
  }

  await adopt(await openAnyNode(clientConfig, options));

  return {
    async subscribe(filter, settings = { qos: 0 }) {
      filters.set(filter, settings);
      if (current) await request(current, filter, settings);
    },
    async unsubscribe(filter) {
      filters.delete(filter);
      // If the connection ends instead, so does the subscription.
      await current?.unsubscribeAsync(filter).catch(() => undefined);
    },
    client() {
      if (!current) throw new BrokerError(`${quote(clientConfig.connection.name)} is not connected.`);
      return current;
    },
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await current?.endAsync(true);
    },
  };
}
