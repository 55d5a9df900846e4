import { isPolicyKind, kinds, type Kind } from './broker-state';

/** What each kind of broker is called, and what it can hold. */

export const products = {
  enterprise: { title: 'HiveMQ Enterprise', kinds },
  legacy: { title: 'HiveMQ Enterprise 4.15 to 4.19', kinds: ['schema', 'data-policy'] },
  edge: { title: 'HiveMQ Edge', kinds },
  maps: { title: 'MAPS Messaging', kinds: ['schema'] },
  'maps-mqtt': { title: 'MAPS Messaging over MQTT', kinds: ['schema'] },
} as const satisfies Record<string, { title: string; kinds: readonly Kind[] }>;

export type Product = keyof typeof products;

/** What detection found out. It is all that planning needs to know, so it can be kept for offline use. */
export interface BrokerInfo {
  product: Product;
  version?: string;
  /** MAPS: the shape of its schema configs. */
  shape?: 'A' | 'B';
  /** MAPS over MQTT: what comes before a topic in its schema topic. */
  prefix?: string;
  /** MAPS over MQTT, unless the connection deletes by empty payload. */
  cannotDelete?: boolean;
}

export const isMaps = ({ product }: BrokerInfo): boolean => product === 'maps' || product === 'maps-mqtt';

export const kindsOf = ({ product }: BrokerInfo): readonly Kind[] => products[product].kinds;

export const storesVersions = (info: BrokerInfo, kind: Kind): boolean => !isPolicyKind(kind) && !isMaps(info);

export const titleOf = ({ product, version }: BrokerInfo): string =>
  version ? `${products[product].title} ${version}` : products[product].title;
