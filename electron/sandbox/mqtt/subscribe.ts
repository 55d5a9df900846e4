import { splitShared, subscriptionFault } from '../../../shared/mqtt/shared-filter';
import { countOf, quote } from '../../../shared/text/wording';
import { codes } from '../wire/codes';
import type { Subscribe, Subscription, Unsubscribe } from '../wire/packets';
import { limits } from './limits';
import type { Peer } from './peer';
import { deliveryOf } from './router';
import type { Session } from './session';

interface Refusal {
  code: number;
  reason: string;
}

/** Why a session cannot have this filter, whoever asks for it. */
export function filterRefusal({ subscriptions }: Session, filter: string): Refusal | undefined {
  const fault = subscriptionFault(filter);
  if (fault) return { code: codes.badFilter, reason: `The filter ${quote(filter)} is not valid: ${fault}.` };
  if (subscriptions.size < limits.subscriptionsPerClient || subscriptions.has(filter)) return undefined;
  const reason = `A client may have at most ${countOf(limits.subscriptionsPerClient, 'subscription')}.`;
  return { code: codes.quotaExceeded, reason };
}

function refusalOf({ session, grant }: Peer, filter: string): Refusal | undefined {
  const refusal = filterRefusal(session, filter);
  if (refusal ?? grant.maySubscribe(filter)) return refusal;
  // The Paho suite expects 0x80 under MQTT 5 too.
  return grant.isDenied?.(filter)
    ? { code: codes.refused, reason: `Anonymous clients may not subscribe to ${quote(filter)}.` }
    : { code: codes.notAuthorized, reason: `This user may not subscribe to ${quote(filter)}.` };
}

function wantsRetained({ subscriptions }: Session, { filter, retainHandling }: Subscription): boolean {
  if (splitShared(filter).group !== undefined) return false;
  return retainHandling === 0 || (retainHandling === 1 && !subscriptions.has(filter));
}

export function subscribe(peer: Peer, { messageId, subscriptions }: Subscribe): void {
  const { broker, session, wire } = peer;
  peer.ask({ type: 'subscribe', clientId: session.id }, ({ outcome, reason }) => {
    if (outcome === 'disconnected') return;
    const dropped = outcome !== 'delivered' && {
      code: codes.refused,
      reason: reason ?? 'A policy refused it.',
    };
    const owed = new Map<string, Subscription>();
    let firstReason: string | undefined;
    const granted = subscriptions.map((subscription) => {
      const refusal = dropped || refusalOf(peer, subscription.filter);
      if (refusal) {
        firstReason ??= refusal.reason;
        broker.monitor.event(session.id, 'refused', refusal.reason);
        return wire.version === 5 ? refusal.code : codes.refused;
      }
      if (wantsRetained(session, subscription)) owed.set(subscription.filter, subscription);
      broker.router.subscribe(session, subscription);
      broker.monitor.event(session.id, 'subscribed', subscription.filter);
      return subscription.qos;
    });
    wire.send({ cmd: 'suback', messageId, granted }, firstReason);
    for (const subscription of owed.values())
      for (const publication of broker.retained.matching(subscription.filter))
        if (!subscription.noLocal || publication.from !== session.id)
          session.outbox.add({ ...deliveryOf(publication, subscription), retain: true });
  });
}

export function unsubscribe(peer: Peer, { messageId, filters }: Unsubscribe): void {
  const { broker, session, wire } = peer;
  peer.inTurn(() => {
    const granted = filters.map((filter) => {
      if (!broker.router.unsubscribe(session, filter))
        return subscriptionFault(filter) ? codes.badFilter : codes.noSubscription;
      broker.monitor.event(session.id, 'unsubscribed', filter);
      return codes.success;
    });
    wire.send({ cmd: 'unsuback', messageId, granted });
  });
}
