import type { SandboxLimits } from '../../../shared/api/sandbox';
import type { ClientEvent, Trace } from '../../../shared/engine/trace';
import type { Enforcer, Source } from '../enforcer';
import type { Monitor } from '../monitor';
import type { MessageTrace } from '../tracing/message-trace';
import type { Tracer } from '../tracing/tracer';
import type { Users } from '../users';
import type { Envelope } from '../wire/packets';
import type { Client } from './client';
import { publicationOf } from './publication';
import { Retained } from './retained';
import { Router } from './router';
import type { Session } from './session';
import { Sessions } from './sessions';

/** Whoever a message comes from. */
export interface Sender {
  readonly clientId: string;
  readonly isUnconnected?: boolean;
  /** Puts an event through the policies. `then` is not called if the sender's connection has ended meanwhile. */
  ask(event: ClientEvent, then: (trace: Trace) => void): void;
}

/** What all connections share. */
export class Broker {
  readonly router = new Router();
  readonly retained = new Retained();
  readonly sessions: Sessions;
  /** The latest connection of each client id, from its login until the policies have heard of its end. */
  readonly connections = new Map<string, Client>();
  /** Those that have been accepted, and have not ended. */
  readonly online = new Map<string, Client>();
  /** Missing until tracing is first switched on. */
  tracer?: Tracer;

  constructor(
    readonly settings: SandboxLimits,
    readonly enforcer: Enforcer,
    readonly users: Users,
    readonly monitor: Monitor,
  ) {
    this.sessions = new Sessions(
      this.router,
      { maxQueued: settings.maxQueued, usedBytes: 0, settled: (id, fate) => monitor.settled(id, fate) },
      {
        will: ({ id }, will) => {
          monitor.event(id, 'will', will.message.topic);
          this.publish(this.unconnected(id), will, () => undefined);
        },
        expired: ({ id }) => monitor.event(id, 'session-expired'),
      },
    );
  }

  /**
   * Puts a message through the policies, and sends on what they let through: to all, or to `only`.
   * `then` hears whether anyone subscribes.
   */
  publish(
    sender: Sender,
    sent: Envelope,
    then: (trace: Trace, isHeard: boolean) => void,
    only?: Session,
  ): void {
    const { clientId, isUnconnected } = sender;
    const { message } = sent;
    const journey = this.tracer?.follow(clientId, message);
    sender.ask(
      { type: 'publish', clientId, message, isUnconnected, timed: journey !== undefined },
      (trace) => {
        let isHeard = false;
        if (journey) journey.record(trace, () => (isHeard = this.pass(trace, sent, only, journey)));
        else isHeard = this.pass(trace, sent, only);
        then(trace, isHeard);
      },
    );
  }

  /** For a message that comes over no connection, so that only data policies see it. */
  unconnected(clientId: string): Sender {
    const source: Source = { clientId, isCutOff: false };
    return { clientId, isUnconnected: true, ask: (event, then) => this.enforcer.ask(source, event, then) };
  }

  private pass({ published, event }: Trace, sent: Envelope, only?: Session, journey?: MessageTrace): boolean {
    let isHeard = false;
    for (const message of published) {
      const publication = publicationOf(message, sent, event.clientId, journey);
      // A later subscriber's copy is no part of this message's trace.
      if (message.retain && !only && !this.retained.set({ ...publication, journey: undefined }))
        this.monitor.notRetained();
      if (only ? this.router.routeTo(only, publication) : this.router.route(publication)) isHeard = true;
    }
    return isHeard;
  }
}
