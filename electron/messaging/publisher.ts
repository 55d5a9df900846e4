import type { IClientOptions, IConnackPacket, MqttClient, Packet } from 'mqtt';
import { Failure, messageOf } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import type { WireMessage } from '../../shared/traffic/message';
import type { Receipt } from '../../shared/traffic/receipt';
import { BrokerError } from '../brokers/broker-error';
import { withoutSecrets, type ClientConfig } from '../brokers/client-config';
import { publishOptionsOf } from './packets';

/** One connection that publishes, and tells what the broker said to each message. */
export interface Publisher {
  client: MqttClient;
  connack: IConnackPacket;
  /** Resolves when the connection has ended, for whatever reason. */
  ended: Promise<Receipt>;
  /** Rejects with a Failure if the broker stays silent. */
  publish(message: WireMessage): Promise<Receipt>;
  /** Says goodbye, once all is sent. */
  close(): Promise<void>;
}

const closingMilliseconds = 2000;

export async function openPublisher(
  clientConfig: ClientConfig,
  options?: IClientOptions,
): Promise<Publisher> {
  const { connection, retryPolicy } = clientConfig;
  const { openAnyNode } = await import('../brokers/mqtt');
  const { client, connack } = await openAnyNode(clientConfig, options);
  /** mqtt.js reports a refusal's code, but not the broker's words. */
  let words: string | undefined;
  const waiting = new Set<(receipt: Receipt) => void>();
  let ending: Receipt | undefined;

  client.on('packetreceive', (packet: Packet) => {
    if (packet.cmd !== 'puback' && packet.cmd !== 'pubrec' && packet.cmd !== 'disconnect') return;
    const { reasonString } = packet.properties ?? {};
    words = reasonString && withoutSecrets(reasonString, clientConfig);
  });
  const ended = new Promise<Receipt>((resolve) =>
    client.once('close', () => {
      ending = { outcome: 'disconnected', reason: words };
      for (const settle of [...waiting, resolve]) settle(ending);
      client.end(true);
    }),
  );

  function publish(message: WireMessage): Promise<Receipt> {
    const sent = publishOptionsOf(message);
    if (sent.properties && client.options.protocolVersion !== 5)
      return Promise.reject(
        new Failure(`${quote(connection.name)} speaks MQTT 3.1.1, which has no properties.`),
      );
    if (ending) return Promise.resolve(ending);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        waiting.delete(settle);
        reject(new BrokerError(`${quote(connection.name)} did not answer the publish in time.`));
      }, retryPolicy.timeout);
      function settle(receipt: Receipt): void {
        clearTimeout(timer);
        waiting.delete(settle);
        resolve(receipt);
      }
      waiting.add(settle);
      client.publish(message.topic, Buffer.from(message.payload), sent, (error) => {
        if (!error) return settle({ outcome: message.qos === 0 ? 'sent' : 'accepted' });
        if (client.connected)
          settle({ outcome: 'refused', reason: words ?? messageOf(error).replace(/^Publish error: /, '') });
      });
    });
  }

  return {
    client,
    connack,
    ended,
    publish,
    async close() {
      if (!ending) client.end(waiting.size > 0);
      const timer = setTimeout(() => client.stream.destroy(), closingMilliseconds);
      await ended;
      clearTimeout(timer);
    },
  };
}
