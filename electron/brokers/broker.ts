import type { BrokerEntry, BrokerState, Item } from '../../shared/broker/broker-state';
import type { ClientList, ClientReport } from '../../shared/broker/clients';
import { titleOf, type BrokerInfo } from '../../shared/dialects';
import type { BrokerVocabulary } from '../../shared/check/vocabulary';
import { Failure } from '../../shared/failure';
import type { JsonObject } from '../../shared/json/value';

/** An item to look for. Over MQTT, only a body tells on which topic. */
export interface ItemQuery extends Item {
  body?: JsonObject;
}

/** A broker's MQTT clients. A glance is the app looking again by itself, and is left out of the audit log. */
export interface Clients {
  list(isGlance?: boolean): Promise<ClientList>;
  /** Those of the ids that are connected. */
  online(ids: readonly string[]): Promise<string[]>;
  describe(id: string, isGlance?: boolean): Promise<ClientReport>;
  disconnect(id: string, withWill: boolean): Promise<void>;
  /** Removes its session, and disconnects it. */
  invalidate(id: string, withWill: boolean): Promise<void>;
}

/**
 * A broker that takes drafts, whichever product it is. Reads are retried. Writes are sent once, since only
 * a read can tell whether one arrived: see electron/publish/write.ts. All reject with a BrokerError.
 */
export interface Broker {
  readonly info: BrokerInfo;
  /** All that it holds. `expected` is asked for by id where a broker cannot list a kind. */
  list: (expected?: Promise<Iterable<ItemQuery>> | Iterable<ItemQuery>) => Promise<BrokerState>;
  /** Every version of one item, oldest first. Empty if there is no such item. */
  read(item: Item): Promise<BrokerEntry[]>;
  /** Adds a version, where the broker keeps versions of an id that it has. */
  create(item: Item, body: JsonObject): Promise<BrokerEntry>;
  update(item: Item, body: JsonObject): Promise<BrokerEntry>;
  /** Removes every version. */
  remove(item: Item): Promise<void>;
  clients?: Clients;
  startTrial?: () => Promise<void>;
  vocabulary?: () => Promise<BrokerVocabulary>;
  /** MAPS: the schemas that were added under this context, or that name it as their topic. */
  inContext?: (context: string) => Promise<Item[]>;
  /** Tells of changes as they happen. Other brokers have to be listed again. */
  watch?(listener: () => void): void;
  close(): Promise<void>;
}

export function clientsOf({ clients, info }: Broker): Clients {
  if (!clients) throw new Failure(`Sluice cannot see the clients of ${titleOf(info)}.`, 'refused');
  return clients;
}
