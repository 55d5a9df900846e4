import type { Permissions } from '../users';
import type { Wire } from '../wire/wire';
import type { Broker, Sender } from './broker';
import type { Session } from './session';

/** An accepted connection, as the handlers of its packets see it. */
export interface Peer extends Sender {
  readonly broker: Broker;
  readonly wire: Wire;
  readonly session: Session;
  readonly grant: Permissions;
  /** Does something that needs no policy, after all that the client sent before. */
  inTurn(work: () => void): void;
}
