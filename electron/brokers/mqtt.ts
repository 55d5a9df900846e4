import { connect, ErrorWithReasonCode, type IClientOptions, type MqttClient } from 'mqtt';
import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import { BrokerError, loginRefused, unreachable } from './broker-error';
import type { Reach } from './reach';

/** Bad credentials and "not authorized", in MQTT 3.1.1 and 5. */
const loginCodes = [4, 5, 0x86, 0x87];

/** Every MQTT client of Sluice is opened here. It does not reconnect by itself. Rejects with a BrokerError. */
export function openMqtt(reach: Reach, options: IClientOptions = {}): Promise<MqttClient> {
  const { connection, secret, patience } = reach;
  const [address = ''] = connection.mqtt;
  const client = connect(address, {
    ...(reach.tls as IClientOptions),
    protocolVersion: 5,
    clientId: `sluice-${randomBytes(6).toString('hex')}`,
    username: connection.username,
    password: secret,
    connectTimeout: patience.timeout,
    reconnectPeriod: 0,
    ...options,
  });
  return new Promise((resolve, reject) => {
    function fail(error: Error): void {
      client.end(true);
      if (!(error instanceof ErrorWithReasonCode)) reject(unreachable(address, error));
      else if (loginCodes.includes(error.code)) reject(loginRefused(address, secret !== undefined));
      else reject(new BrokerError(`${address} refused the connection: ${error.message}.`));
    }
    client.on('error', fail);
    client.once('close', () => fail(new Error('it closed the connection. Check that this is its MQTT port')));
    client.once('connect', () => {
      reach.onLocalAddress?.((client.stream as Partial<Socket>).localAddress);
      resolve(client);
    });
  });
}
