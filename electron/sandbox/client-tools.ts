import type { DirectMessage, DirectResult, NewSubscription, SandboxCounters } from '../../shared/api/sandbox';
import { Failure } from '../../shared/failure';
import { topicFault } from '../../shared/mqtt/topic';
import { quote } from '../../shared/text/wording';
import type { Broker } from './mqtt/broker';
import { disconnectWith } from './mqtt/client';
import type { Session } from './mqtt/session';
import { filterRefusal } from './mqtt/subscribe';
import { codes } from './wire/codes';

/** What an administrator can do to the sandbox's clients. */

/** The client id under which policies see a message that is sent to one client. */
const senderId = 'sluice';

function sessionOf({ sessions }: Broker, clientId: string): Session {
  const session = sessions.byId.get(clientId);
  if (!session) throw new Failure(`The sandbox has no session of ${quote(clientId)}.`, 'refused');
  return session;
}

export function disconnect(broker: Broker, session: Session, withoutWill: boolean): void {
  const ending = {
    ...disconnectWith(codes.administrative, 'An administrator disconnected this client.'),
    withoutWill,
  };
  broker.online.get(session.id)?.cutOff(ending);
}

export function invalidate(broker: Broker, session: Session, withoutWill: boolean): void {
  if (withoutWill) session.will = undefined;
  disconnect(broker, session, withoutWill);
  broker.sessions.end(session);
  broker.monitor.event(session.id, 'session-invalidated');
}

/** As on HiveMQ, the client gets no retained messages for it. */
export function addSubscription(broker: Broker, { clientId, filter, qos }: NewSubscription): void {
  const session = sessionOf(broker, clientId);
  const refusal = filterRefusal(session, filter);
  if (refusal) throw new Failure(refusal.reason);
  broker.router.subscribe(session, {
    filter,
    qos,
    noLocal: false,
    retainAsPublished: false,
    retainHandling: 0,
  });
  broker.monitor.event(clientId, 'subscribed', `${filter}, by an administrator`);
}

export function removeSubscription(broker: Broker, clientId: string, filter: string): void {
  if (!broker.router.unsubscribe(sessionOf(broker, clientId), filter))
    throw new Failure(`${quote(clientId)} does not subscribe to ${quote(filter)}.`, 'refused');
  broker.monitor.event(clientId, 'unsubscribed', `${filter}, by an administrator`);
}

export function publishTo(broker: Broker, { clientId, ...fields }: DirectMessage): Promise<DirectResult> {
  const fault = topicFault(fields.topic);
  if (fault) throw new Failure(`The topic ${quote(fields.topic)} is not valid: ${fault}.`);
  const sent = { message: { ...fields, retain: false }, properties: {} };
  const session = sessionOf(broker, clientId);
  return new Promise((resolve) =>
    broker.publish(
      broker.unconnected(senderId),
      sent,
      ({ outcome, reason }, isSubscribed) => resolve({ outcome, reason, isSubscribed }),
      session,
    ),
  );
}

export function countersOf({ monitor, sessions, online, retained }: Broker): SandboxCounters {
  let [subscriptions, queued] = [0, 0];
  for (const session of sessions.byId.values()) {
    subscriptions += session.subscriptions.size;
    queued += session.outbox.size;
  }
  retained.sweep();
  const now = {
    online: online.size,
    sessions: sessions.byId.size,
    subscriptions,
    queued,
    retained: retained.size,
  };
  return { broker: { ...now, ...monitor.counts }, metrics: [...monitor.metrics] };
}
