import type { MqttClient } from 'mqtt';
import type { MqttState } from '../../shared/broker/mqtt-state';
import type { Qos } from '../../shared/mqtt/message';
import { quote } from '../../shared/text/wording';
import { distinctFilters } from '../../shared/traffic/filters';
import type { Received } from '../../shared/traffic/message';
import { BrokerError } from '../brokers/broker-error';
import type { ClientConfig } from '../brokers/client-config';
import { openMqttSession, type MqttSession } from '../brokers/mqtt-session';
import { receivedOf } from './packets';

export interface SubscriptionRequest {
  filters: readonly string[];
  /** The highest that is wanted. Only 2 shows each message with its publisher's QoS. */
  qos: Qos;
  /**
   * What to do about the messages that the broker has retained. With `only`, the retain flag tells them from
   * live ones; otherwise it is the publisher's, where MQTT 5 allows that.
   */
  retained: 'too' | 'not' | 'only';
}

export interface Listeners {
  onMessage(message: Received): void;
  onState(state: MqttState): void;
}

const messagesPerTurn = 250;

/** mqtt.js would otherwise work off all that the socket holds, which after a burst is megabytes, in one task. */
function takeInTurns(client: MqttClient): void {
  let taken = 0;
  client.handleMessage = (_, done) => (++taken % messagesPerTurn === 0 ? void setImmediate(done) : done());
}

/** Subscribes, and stays subscribed until the session is closed. Rejects if that does not work at first. */
export async function listen(
  clientConfig: ClientConfig,
  interest: SubscriptionRequest,
  listeners: Listeners,
): Promise<MqttSession> {
  const { qos, retained } = interest;
  const filters = distinctFilters(interest.filters);
  let hasOptions = true;
  let isFirst = true;
  const session: MqttSession = await openMqttSession(
    clientConfig,
    {
      onMessage(packet) {
        const isWanted =
          retained === 'only' ? packet.retain : retained === 'too' || hasOptions || !packet.retain;
        if (isWanted) listeners.onMessage(receivedOf(packet));
      },
      onState(state) {
        if (state.version) hasOptions = state.version === '5';
        if (state.link === 'online' && !isFirst) takeInTurns(session.client());
        listeners.onState(state);
      },
    },
    // Mosquitto otherwise sends 20 at a time, and drops what its queue has no room for.
    { properties: { receiveMaximum: 65_535 } },
  );
  isFirst = false;
  const options = { qos, rap: retained !== 'only', rh: retained === 'not' ? 2 : 0 };
  let timer: NodeJS.Timeout | undefined;
  try {
    takeInTurns(session.client());
    await new Promise((resolve, reject) => {
      const silence = `${quote(clientConfig.connection.name)} did not answer the subscription in time.`;
      timer = setTimeout(() => reject(new BrokerError(silence)), clientConfig.retryPolicy.timeout);
      Promise.all(filters.map((filter) => session.subscribe(filter, options))).then(resolve, reject);
    });
    return session;
  } catch (error) {
    await session.close();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
