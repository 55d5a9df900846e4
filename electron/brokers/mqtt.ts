import type { IClientOptions, IConnackPacket, IDisconnectPacket, MqttClient } from 'mqtt';
import { randomBytes } from 'node:crypto';
import { isSecure, defaultClientId, type MqttVersion } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { codeOf } from '../files/failure';
import { cannotConnect, cannotReach, errorDetailsOf, loginRefused, BrokerError } from './broker-error';
import { requireSecret, withoutSecrets, type ClientConfig } from './client-config';
import { dial } from './dial';
import { silent, unreachable } from './network/causes';
import { reasonOf } from './network/reason-codes';
import { proxyFor } from './proxy/choose';

/** Every MQTT client of Sluice is opened here. None reconnects by itself: see mqtt-session.ts. */

export interface OpenClient {
  client: MqttClient;
  address: string;
  version: MqttVersion;
  connack: IConnackPacket;
}

function loginOf(clientConfig: ClientConfig): Pick<IClientOptions, 'username' | 'password'> {
  const { auth, username, mqttLogin } = clientConfig.connection;
  if (mqttLogin)
    return mqttLogin.username ? { ...mqttLogin, password: requireSecret(clientConfig, 'mqttLogin') } : {};
  // mqtt.js sends no password without a user name, and MQTT 3.1.1 allows none.
  return auth === 'none'
    ? { username }
    : { username: username ?? '', password: requireSecret(clientConfig, 'login') };
}

/** Puts a broker's CONNACK or DISCONNECT into words. */
function refusalIn(
  packet: IConnackPacket | IDisconnectPacket,
  address: string,
  clientConfig: ClientConfig,
): BrokerError {
  const isConnack = packet.cmd === 'connack';
  const reasonCode = packet.reasonCode ?? (isConnack ? packet.returnCode : 0) ?? 0;
  const { kind, cause, remedy } = reasonOf(reasonCode);
  const { reasonString, serverReference } = packet.properties ?? {};
  const said = [reasonString, serverReference].flatMap((text) =>
    text ? `: ${quote(withoutSecrets(text, clientConfig))}` : [],
  );
  const details = ` (${cause}${said.join('')})`;
  if (isConnack && kind === 'login')
    return loginRefused(address, loginOf(clientConfig).password !== undefined, details);
  const what = `${isConnack ? 'refused' : 'ended'} the connection${details}`;
  return cannotConnect(
    `${address} ${what}.`,
    { step: 'login', cause: `it ${what}`, remedy },
    { reasonCode, ...(kind === 'passing' ? { isUnreachable: true } : { needsLogin: true }) },
  );
}

const notMqtt = (address: string): BrokerError =>
  cannotReach(
    address,
    {
      step: 'login',
      cause: 'it closed the connection without an MQTT answer',
      remedy: `Check that this is its MQTT port, and whether it ${isSecure(address) ? 'wants a client certificate' : 'expects TLS'}. An older broker may need MQTT 3.1.1 chosen.`,
    },
    { transient: true },
  );

async function logIn(
  address: string,
  clientConfig: ClientConfig,
  options: IClientOptions,
): Promise<OpenClient> {
  const { connection, retryPolicy } = clientConfig;
  const login = loginOf(clientConfig);
  // They are a third of the host's code, which the window waits for.
  const [{ MqttClient }, { upgrade }] = await Promise.all([import('mqtt'), import('./network/web-socket')]);
  const socket = await dial(address, clientConfig, await proxyFor(address, clientConfig));
  clientConfig.onLocalAddress?.(socket.localAddress);
  const stream = address.startsWith('ws') ? await upgrade(socket, address, retryPolicy.timeout) : socket;
  const client = new MqttClient(() => stream, {
    ...login,
    clientId: (connection.clientId ?? defaultClientId).replaceAll('{random}', randomBytes(6).toString('hex')),
    keepalive: 30,
    ...options,
    connectTimeout: retryPolicy.timeout,
    reconnectPeriod: 0,
  });
  return new Promise((resolve, reject) => {
    let refusal: BrokerError | undefined;
    let isOpen = false;
    function fail(error: BrokerError): void {
      if (isOpen) return;
      client.end(true);
      reject(refusal ?? error);
    }
    client.once('packetreceive', (packet) => {
      if (packet.cmd === 'connack' && (packet.reasonCode || packet.returnCode))
        refusal = refusalIn(packet, address, clientConfig);
    });
    client.on('error', (error) => {
      if (error.message === 'connack timeout') return fail(silent(address, retryPolicy.timeout, 'login'));
      const code = codeOf(error);
      const isClear = typeof code === 'string' && code !== 'ECONNRESET' && code !== 'EPIPE';
      fail(isClear ? unreachable(address, error, 'login') : notMqtt(address));
    });
    client.once('close', () => fail(notMqtt(address)));
    client.once('connect', (connack) => {
      isOpen = true;
      resolve({ client, address, connack, version: options.protocolVersion === 5 ? '5' : '3.1.1' });
    });
    // It may have ended while its certificate was checked.
    if (stream.destroyed)
      fail(socket.errored ? unreachable(address, socket.errored, 'tls') : notMqtt(address));
  });
}

/** Connects to one node. */
export async function openNode(
  address: string,
  clientConfig: ClientConfig,
  options: IClientOptions = {},
): Promise<OpenClient> {
  const { mqttVersion } = clientConfig.connection;
  try {
    return await logIn(address, clientConfig, {
      protocolVersion: mqttVersion === '3.1.1' ? 4 : 5,
      ...options,
    });
  } catch (error) {
    const { reasonCode = 0 } = errorDetailsOf(error);
    if (mqttVersion || options.protocolVersion || reasonOf(reasonCode).kind !== 'version') throw error;
    return logIn(address, clientConfig, { protocolVersion: 4, ...options });
  }
}

/** Connects to the first node that answers, going round from the one after `last`. A refused login ends the round. */
export async function openAnyNode(
  clientConfig: ClientConfig,
  options?: IClientOptions,
  last = '',
): Promise<OpenClient> {
  const { name, mqtt } = clientConfig.connection;
  const start = mqtt.indexOf(last) + 1;
  let failure: unknown = new Failure(`${quote(name)} has no MQTT address. Add one to the connection.`);
  for (const address of [...mqtt.slice(start), ...mqtt.slice(0, start)]) {
    try {
      return await openNode(address, clientConfig, options);
    } catch (error) {
      failure = error;
      if (errorDetailsOf(error).needsLogin) break;
    }
  }
  throw failure;
}

/** Tells once, with the reason, when a client's connection ends. */
export function onLoss(
  { client, address }: OpenClient,
  clientConfig: ClientConfig,
  listener: (error: BrokerError) => void,
): void {
  let ending = new BrokerError(`The connection to ${address} was lost.`, { isUnreachable: true });
  client.once('disconnect', (packet) => {
    ending = refusalIn(packet, address, clientConfig);
    client.stream.destroy();
  });
  client.once('close', () => {
    client.end(true);
    listener(ending);
  });
}

/** A client for one piece of work. Rejects with a Failure. */
export const openMqtt = async (clientConfig: ClientConfig, options?: IClientOptions): Promise<MqttClient> =>
  (await openAnyNode(clientConfig, options)).client;
