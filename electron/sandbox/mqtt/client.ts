import type { Origin } from '../listeners';
import type { Connect } from '../wire/packets';
import type { Wire } from '../wire/wire';

/** Why a connection ends. With a code, the broker ends it. */
export interface Ending {
  kind: 'disconnected' | 'lost' | 'expelled';
  code?: number;
  reason?: string;
  withoutWill?: boolean;
}

export const disconnectWith = (code: number, reason: string): Ending => ({ kind: 'expelled', code, reason });

/** A connection, as the rest of the broker sees it. */
export interface Client {
  readonly origin: Origin;
  readonly wire: Wire;
  /** Set once it is accepted. The password is not stored. */
  login?: Pick<Connect, 'cleanStart' | 'keepAlive' | 'username'> & { time: number };
  /** Ends it at once. What it has sent and the policies have not yet seen does not count. */
  cutOff(ending: Ending): void;
  /** Ends it for a new connection with the same client id. Resolves once it is gone. */
  giveWay(): Promise<void>;
}
