import type { Connection } from '../../shared/broker/connection';
import type { Link } from '../brokers/link';
import type { Runtime } from '../runtime/runtime';
import type { WorkspaceStore } from '../workspace/store';
import { brokerFolderOf, type Place } from './state-file';

/** A workspace and the broker that it is compared with. */
export interface Target extends Place {
  connection: Connection;
  store: WorkspaceStore;
  runtime: Runtime;
  /** Undefined while offline. */
  link?: Link;
}

export type OnlineTarget = Target & { link: Link };

export const targetOf = (store: WorkspaceStore, runtime: Runtime, connection: Connection): Target => ({
  folder: store.folder,
  brokerFolder: brokerFolderOf(connection),
  store,
  runtime,
  connection,
});
