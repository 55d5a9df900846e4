import { takesDrafts, type Connection } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import type { Link } from '../brokers/link';
import type { Runtime } from '../runtime/runtime';
import type { WorkspaceStore } from '../workspace/store';
import { locationOf, type StateLocation } from './state-file';

/** A workspace and the broker that it is compared with. */
export interface Target extends StateLocation {
  connection: Connection;
  store: WorkspaceStore;
  runtime: Runtime;
  /** Undefined while offline. */
  link?: Link;
}

export type OnlineTarget = Target & { link: Link };

export function targetOf(store: WorkspaceStore, runtime: Runtime, connection: Connection): Target {
  if (!takesDrafts(connection)) {
    throw new Failure(
      `${quote(connection.name)} has no REST address to publish to. Add one to the connection, or mark it as MAPS over MQTT.`,
    );
  }
  return { ...locationOf(store.folder, connection), store, runtime, connection };
}

/** Equal for two targets of one workspace and broker. */
export const pairingOf = ({ folder, brokerFolder }: Target): string => `${folder}\n${brokerFolder}`;
