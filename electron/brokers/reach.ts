import type { ConnectionOptions } from 'node:tls';
import type { Connection } from '../../shared/broker/connection';
import type { Patience } from './retry';

/** All that it takes to talk to one broker. */
export interface Reach {
  connection: Connection;
  secret?: string;
  patience: Patience;
  tls?: ConnectionOptions;
  onLocalAddress?(address: string | undefined): void;
}
