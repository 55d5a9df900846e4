import type { ClientEvent, Trace } from '../../../shared/engine/trace';
import type { Grant } from '../users';
import type { Wire } from '../wire/wire';
import type { Broker } from './broker';
import type { Session } from './session';

/** An accepted connection, as the handlers of its packets see it. */
export interface Peer {
  readonly broker: Broker;
  readonly wire: Wire;
  readonly session: Session;
  readonly grant: Grant;
  /** Puts an event through the policies. `then` is not called if the connection has ended meanwhile. */
  ask(event: ClientEvent, then: (trace: Trace) => void): void;
  /** Does something that needs no policy, after all that the client sent before. */
  inTurn(work: () => void): void;
}
