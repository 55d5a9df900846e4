import type { Envelope } from '../wire/packets';
import { Outbox, type QueueRoom } from './outbox';
import type { Router } from './router';
import type { Session } from './session';

interface SessionEvents {
  will(session: Session, will: Envelope): void;
  expired(session: Session): void;
}

/** The longest that a timer can wait. */
const maxSeconds = 2_000_000;

function schedule(session: Session, seconds: number, work: () => void): void {
  if (seconds === 0) return work();
  const part = Math.min(seconds, maxSeconds);
  session.timers.push(setTimeout(() => schedule(session, seconds - part, work), part * 1000));
}

function stopTimers(session: Session): void {
  for (const timer of session.timers.splice(0)) clearTimeout(timer);
}

/** Every session, online or not, from its start to its end. */
export class Sessions {
  readonly byId = new Map<string, Session>();
  private lastOrder = 0;

  constructor(
    private readonly router: Router,
    private readonly room: QueueRoom,
    private readonly events: SessionEvents,
  ) {}

  /** Resumes the client's session, which cancels a delayed will, or starts one. */
  open(id: string): Session {
    const session: Session = this.byId.get(id) ?? {
      id,
      order: ++this.lastOrder,
      subscriptions: new Map(),
      outbox: new Outbox(id, this.room),
      unreleased: new Set(),
      expirySeconds: 0,
      timers: [],
    };
    stopTimers(session);
    this.byId.set(id, session);
    return session;
  }

  /** Its connection is gone. */
  suspend(session: Session): void {
    session.outbox.detach();
    if (session.expirySeconds === 0) return this.end(session);
    if (session.will)
      schedule(session, session.will.properties.willDelayInterval ?? 0, () => this.sendWill(session));
    schedule(session, session.expirySeconds, () => {
      this.end(session);
      this.events.expired(session);
    });
  }

  /** A will that is still waiting goes out now. */
  end(session: Session): void {
    if (this.byId.get(session.id) !== session) return;
    this.byId.delete(session.id);
    stopTimers(session);
    for (const filter of session.subscriptions.keys()) this.router.unsubscribe(session, filter);
    session.outbox.close();
    this.sendWill(session);
  }

  private sendWill(session: Session): void {
    const { will } = session;
    session.will = undefined;
    if (will) this.events.will(session, will);
  }
}
