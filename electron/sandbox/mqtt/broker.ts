import type { SandboxLimits } from '../../../shared/api/sandbox';
import type { Trace } from '../../../shared/engine/trace';
import type { Enforcer } from '../enforcer';
import type { Monitor } from '../monitor';
import type { Users } from '../users';
import type { Envelope } from '../wire/packets';
import type { Connection } from './connection';
import { publicationOf } from './publication';
import { Retained } from './retained';
import { Router } from './router';
import type { Session } from './session';
import { Sessions } from './sessions';

/** What all connections share. */
export class Broker {
  readonly router = new Router();
  readonly retained = new Retained();
  readonly sessions: Sessions;
  /** The latest connection of each client id, from its login until the policies have heard of its end. */
  readonly connections = new Map<string, Connection>();
  /** Those that have been accepted, and have not ended. */
  readonly online = new Map<string, Connection>();

  constructor(
    readonly settings: SandboxLimits,
    readonly enforcer: Enforcer,
    readonly users: Users,
    readonly monitor: Monitor,
  ) {
    this.sessions = new Sessions(
      this.router,
      { maxQueued: settings.maxQueued, usedBytes: 0 },
      {
        will: ({ id }, will) => {
          monitor.event(id, 'will', will.message.topic);
          void this.publishFor(id, will);
        },
        settled: ({ id }, _, fate) => monitor.settled(id, fate),
        expired: ({ id }) => monitor.event(id, 'session-expired'),
      },
    );
  }

  /** Sends on whatever the policies let through, to all or to one session. Returns whether anyone subscribes. */
  pass({ published, event }: Trace, sent: Envelope, only?: Session): boolean {
    let isHeard = false;
    for (const message of published) {
      const publication = publicationOf(message, sent, event.clientId);
      if (message.retain && !only && !this.retained.set(publication)) this.monitor.notRetained();
      if (only ? this.router.routeTo(only, publication) : this.router.route(publication)) isHeard = true;
    }
    return isHeard;
  }

  /** Publishes a message that comes over no connection, so that only data policies see it. */
  publishFor(clientId: string, sent: Envelope, only?: Session): Promise<{ trace: Trace; isHeard: boolean }> {
    return new Promise((resolve) =>
      this.enforcer.ask(
        { clientId, isCutOff: false },
        { type: 'publish', clientId, message: sent.message, isUnconnected: true },
        (trace) => resolve({ trace, isHeard: this.pass(trace, sent, only) }),
      ),
    );
  }
}
