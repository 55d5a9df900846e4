import { FilterIndex } from '../../../shared/mqtt/filter-index';
import { splitShared } from '../../../shared/mqtt/shared-filter';
import type { Subscription } from '../wire/packets';
import { lower, type Delivery, type Publication } from './publication';
import type { Session } from './session';

/** Everyone who subscribes with one filter. */
interface Subscribers {
  isShared: boolean;
  members: Map<Session, Subscription>;
}

export function deliveryOf(publication: Publication, subscription: Subscription): Delivery {
  const { qos, retain } = publication.message;
  return {
    publication,
    qos: lower(qos, subscription.qos),
    retain: retain && subscription.retainAsPublished,
    identifiers: subscription.identifier === undefined ? undefined : [subscription.identifier],
    userProperties: undefined,
    handBack: undefined,
  };
}

/** A client whose filters overlap gets one copy, at the highest QoS, with every identifier. */
function merge(into: Delivery | undefined, other: Delivery): Delivery {
  if (!into) return other;
  if (other.qos > into.qos) into.qos = other.qos;
  into.retain ||= other.retain;
  if (other.identifiers) (into.identifiers ??= []).push(...other.identifiers);
  return into;
}

/** Members take turns. One that can take the message now goes before one that is busy, or offline. */
function share(audience: Subscribers, publication: Publication): void {
  let chosen: [Session, Subscription] | undefined;
  for (const member of audience.members) {
    const { outbox } = member[0];
    const isFree = outbox.takesNow(lower(publication.message.qos, member[1].qos));
    if (isFree || !chosen || (outbox.isOnline && !chosen[0].outbox.isOnline)) chosen = member;
    if (isFree) break;
  }
  if (!chosen) return;
  const [session, subscription] = chosen;
  audience.members.delete(session);
  audience.members.set(session, subscription);
  session.outbox.add({
    ...deliveryOf(publication, subscription),
    handBack: () => share(audience, publication),
  });
}

/** Knows who gets what. */
export class Router {
  private readonly subscribersByFilter = new Map<string, Subscribers>();
  private index = new FilterIndex<Subscribers>();
  /** The index cannot forget, so it is made anew once most of what it holds is empty. */
  private emptied = 0;

  subscribe(session: Session, subscription: Subscription): void {
    const { filter } = subscription;
    let audience = this.subscribersByFilter.get(filter);
    if (!audience) {
      const { group, topicFilter } = splitShared(filter);
      audience = { isShared: group !== undefined, members: new Map() };
      this.subscribersByFilter.set(filter, audience);
      this.index.add(topicFilter, audience);
    }
    audience.members.set(session, subscription);
    session.subscriptions.set(filter, subscription);
  }

  /** False if there was no such subscription. */
  unsubscribe(session: Session, filter: string): boolean {
    const audience = this.subscribersByFilter.get(filter);
    if (!audience?.members.delete(session)) return false;
    session.subscriptions.delete(filter);
    if (audience.members.size > 0) return true;
    this.subscribersByFilter.delete(filter);
    if (++this.emptied > this.subscribersByFilter.size) {
      this.emptied = 0;
      this.index = new FilterIndex();
      for (const [subscribed, others] of this.subscribersByFilter)
        this.index.add(splitShared(subscribed).topicFilter, others);
    }
    return true;
  }

  /** Returns whether anyone was subscribed. */
  route(publication: Publication): boolean {
    const subscribersByFilter = this.index.match(publication.message.topic);
    const merged = subscribersByFilter.length > 1 ? new Map<Session, Delivery>() : undefined;
    let isHeard = false;
    for (const audience of subscribersByFilter) {
      if (audience.isShared) {
        isHeard ||= audience.members.size > 0;
        share(audience, publication);
        continue;
      }
      for (const [session, subscription] of audience.members) {
        if (subscription.noLocal && session.id === publication.from) continue;
        isHeard = true;
        const delivery = deliveryOf(publication, subscription);
        if (merged) merged.set(session, merge(merged.get(session), delivery));
        else session.outbox.add(delivery);
      }
    }
    if (merged) for (const [session, delivery] of merged) session.outbox.add(delivery);
    return isHeard;
  }

  /** To one client alone, even where its subscription is shared. Returns whether it has one that matches. */
  routeTo(session: Session, publication: Publication): boolean {
    let delivery: Delivery | undefined;
    for (const { members } of this.index.match(publication.message.topic)) {
      const subscription = members.get(session);
      if (subscription) delivery = merge(delivery, deliveryOf(publication, subscription));
    }
    if (delivery) session.outbox.add(delivery);
    return delivery !== undefined;
  }
}
