import { z } from 'zod';
import type { Connection } from '../broker/connection';
import type { BrokerInfo } from '../dialects';
import type { BrokerVocabulary } from '../check/vocabulary';
import { call } from './call';

export interface BrokersState {
  /** The saved ones, after the sandbox's while that runs. */
  connections: Connection[];
  /** The name of the one that drafts are compared with and published to. */
  chosen?: string;
  link: 'offline' | 'connecting' | 'online';
  /** While online. */
  info?: BrokerInfo;
  /** Why it is offline, unless the user chose that. */
  failure?: string;
  /** Sluice does not try again by itself after a refused login. */
  needsLogin?: boolean;
  /** While online: the variables and functions that it says it has. Only Edge says. */
  vocabulary?: BrokerVocabulary;
}

export const brokersCalls = {
  state: call(z.void()).returns<BrokersState>(),
  /** Chooses a connection and connects. A failure to connect shows in the state. */
  connect: call(z.object({ name: z.string() })).returns(),
  /** The broker stays chosen, for working offline. */
  disconnect: call(z.void()).returns(),
  startTrial: call(z.void()).returns(),
};

export interface BrokersEvents {
  'brokers.changed': BrokersState;
}
