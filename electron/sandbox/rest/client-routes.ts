import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { qosNames, retainHandlingNames } from '../../../shared/broker/clients';
import { clientPageSizes, clientsPath } from '../../../shared/dialects/data-hub/routes';
import { quote } from '../../../shared/text/wording';
import { disconnect, invalidate } from '../client-tools';
import type { Broker } from '../mqtt/broker';
import type { Session } from '../mqtt/session';
import type { Subscription } from '../wire/packets';
import { pageOf } from './paging';
import { badParameter, plainRefusal } from './refusal';
import type { Handler, RestRequest, Routes } from './route';

/** Enterprise's routes for MQTT clients. Unlike HiveMQ, the sandbox never gives out a client's password. */

function describeTls(socket: Socket): object | undefined {
  if (!(socket instanceof TLSSocket) || socket.destroyed) return undefined;
  const { subject, serialNumber, valid_from, valid_to } = socket.getPeerCertificate();
  const field = (name: 'CN' | 'O' | 'OU' | 'C' | 'ST'): string | undefined => subject[name]?.toString();
  return {
    cipherSuite: socket.getCipher().standardName,
    tlsVersion: socket.getProtocol(),
    certificateInformation: serialNumber && {
      commonName: field('CN'),
      organization: field('O'),
      organizationalUnit: field('OU'),
      country: field('C'),
      state: field('ST'),
      serial: serialNumber,
      validFrom: new Date(valid_from),
      validUntil: new Date(valid_to),
    },
  };
}

function describeClient({ online, settings }: Broker, { id, expirySeconds, outbox, will }: Session): object {
  const connection = online.get(id);
  const session = {
    id,
    connected: connection !== undefined,
    sessionExpiryInterval: expirySeconds,
    messageQueueSize: outbox.size,
    willPresent: will !== undefined,
  };
  if (!connection?.login) return session;
  const { wire, origin } = connection;
  const { time, ...login } = connection.login;
  return {
    ...session,
    connectedAt: new Date(time),
    restrictions: {
      maxMessageSize: wire.wishes.maximumPacketSize ?? settings.maxPacketBytes,
      maxQueueSize: settings.maxQueued,
      queuedMessageStrategy: 'DISCARD',
    },
    connection: {
      ...login,
      mqttVersion: `MQTTv${wire.versionName}`,
      connectedListenerId: origin.listener,
      connectedNodeId: 'sandbox',
      sourceIp: origin.socket.remoteAddress,
      tlsInformation: describeTls(origin.socket),
    },
  };
}

const describeSubscription = ({
  filter,
  qos,
  retainHandling,
  identifier,
  ...flags
}: Subscription): object => ({
  topicFilter: filter,
  qos: qosNames[qos],
  retainHandling: retainHandlingNames[retainHandling],
  ...flags,
  subscriptionIdentifier: identifier,
});

export function clientRoutes(broker: Broker): Routes {
  const { byId } = broker.sessions;

  function sessionOf({ id }: RestRequest): Session {
    const session = byId.get(id);
    if (!session) throw plainRefusal(404, 'Resource not found', `There is no client ${quote(id)}.`);
    return session;
  }

  const reading =
    (describe: (session: Session) => object): Handler =>
    (request) => ({ status: 200, body: describe(sessionOf(request)) });

  const ending =
    (end: typeof disconnect): Handler =>
    (request) => {
      const prevent = request.url.searchParams.get('preventWillMessage') ?? 'false';
      if (prevent !== 'true' && prevent !== 'false')
        throw badParameter('preventWillMessage', 'it must be true or false');
      end(broker, sessionOf(request), prevent === 'true');
      return { status: 204 };
    };

  return {
    [clientsPath]: {
      GET: ({ url }) => ({
        status: 200,
        body: pageOf([...byId.values()], url, clientPageSizes, ({ id }) => ({ id })),
      }),
    },
    [`${clientsPath}/:id`]: {
      GET: reading((session) => ({ client: describeClient(broker, session) })),
      DELETE: ending(invalidate),
    },
    [`${clientsPath}/:id/connection`]: {
      GET: reading(({ id }) => ({ connection: { connected: broker.online.has(id) } })),
      DELETE: ending(disconnect),
    },
    [`${clientsPath}/:id/subscriptions`]: {
      GET: reading(({ subscriptions }) => ({ items: [...subscriptions.values()].map(describeSubscription) })),
    },
  };
}
