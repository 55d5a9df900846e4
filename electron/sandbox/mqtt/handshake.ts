import { countOf } from '../../../shared/text/wording';
import { withDenied, type Permissions } from '../users';
import { ProtocolError, codes, protocolError, returnCodes } from '../wire/codes';
import type { Connect } from '../wire/packets';
import type { Wire } from '../wire/wire';
import type { Broker } from './broker';
import { refusalOf } from './inbox';
import { keepAliveOf } from './keep-alive';
import { limits } from './limits';
import { PacketWriter } from './packet-writer';
import { never, type Session } from './session';

/** Checks a CONNECT and its login, before it can disturb a client of the same id. Throws a ProtocolError. */
export async function admit(broker: Broker, wire: Wire, packet: Connect, id: string): Promise<Permissions> {
  const { clientId, cleanStart, properties, will } = packet;
  if (properties.authenticationMethod !== undefined)
    throw new ProtocolError(codes.badAuthMethod, 'The sandbox has no enhanced authentication.');
  if (properties.authenticationData) throw protocolError('there is authentication data, but no method');
  if (clientId === '' && (wire.version === 3 || (wire.version === 4 && !cleanStart)))
    throw new ProtocolError(codes.badClientId, 'This kind of session needs a client id.');
  const grant = await broker.users.logIn(id, packet.username, packet.password);
  if (!grant && packet.username === undefined)
    throw new ProtocolError(codes.notAuthorized, 'The sandbox asks for a user name and password.');
  if (!grant) throw new ProtocolError(codes.badLogin, 'The user name or password is wrong.');
  const refusal = will && refusalOf(will, grant);
  if (refusal) throw refusal;
  const { byId } = broker.sessions;
  if (byId.size >= limits.sessions && !byId.has(id))
    throw new ProtocolError(
      codes.quotaExceeded,
      `The sandbox holds at most ${countOf(limits.sessions, 'session')}.`,
    );
  return packet.username ? grant : withDenied(grant, broker.settings.denySubscribe ?? []);
}

/** Starts or resumes the session, and tells the client. */
export function accept(broker: Broker, wire: Wire, packet: Connect, id: string, grant: Permissions): Session {
  const { sessions, settings } = broker;
  const former = sessions.byId.get(id);
  // Another user must not inherit messages that it could not have subscribed to.
  const isResumed =
    !!former &&
    !packet.cleanStart &&
    [...former.subscriptions.keys()].every((filter) => grant.maySubscribe(filter));
  if (former && !isResumed) sessions.end(former);
  const session = sessions.open(id);
  const isPersistent = wire.version !== 5 && !packet.cleanStart;
  session.expirySeconds = isPersistent ? never : (packet.properties.sessionExpiryInterval ?? 0);
  session.will = packet.will;
  const keepAlive = keepAliveOf(wire, packet, settings.maxKeepAlive);
  wire.send({
    cmd: 'connack',
    // MQTT 3.1 has no such flag.
    sessionPresent: isResumed && wire.version !== 3,
    reasonCode: codes.success,
    returnCode: 0,
    properties: {
      receiveMaximum: settings.receiveMaximum,
      maximumPacketSize: settings.maxPacketBytes,
      serverKeepAlive: keepAlive === packet.keepAlive ? undefined : keepAlive,
      topicAliasMaximum: limits.topicAliases,
      // Simulated devices connect to no broker without it.
      userProperties: { server: 'sluice-sandbox' },
      assignedClientIdentifier: packet.clientId ? undefined : id,
    },
  });
  const user = packet.username === undefined ? '' : `, as ${packet.username}`;
  broker.monitor.event(
    id,
    'connected',
    `MQTT ${wire.versionName}, ${isResumed ? 'resumed' : 'new'} session${user}`,
  );
  session.outbox.attach(new PacketWriter(wire));
  return session;
}

export function refuse(wire: Wire, reasonCode: number, reason: string | undefined): void {
  const returnCode = returnCodes[reasonCode];
  if (wire.version === 5 || (wire.version && returnCode !== undefined))
    wire.send({ cmd: 'connack', sessionPresent: false, reasonCode, returnCode }, reason);
}
