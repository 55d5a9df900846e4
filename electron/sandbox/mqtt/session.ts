import type { Envelope, Subscription } from '../wire/packets';
import type { Outbox } from './outbox';

/** The session expiry interval that means never. */
export const never = 0xffff_ffff;

/** What the broker remembers of a client, which may outlast a connection. */
export interface Session {
  readonly id: string;
  /** Counts up with each new session. The list of clients is in this order. */
  readonly order: number;
  /** By filter. */
  readonly subscriptions: Map<string, Subscription>;
  readonly outbox: Outbox;
  /** The packet ids of QoS 2 messages that it has published and not yet released. */
  readonly unreleased: Set<number>;
  expirySeconds: number;
  will?: Envelope;
  /** They run while it is offline, for its will and its expiry. */
  timers: NodeJS.Timeout[];
}
