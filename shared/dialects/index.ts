import { z } from 'zod';
import { isPolicyKind, type Kind } from '../broker/broker-state';
import type { Connection } from '../broker/connection';
import { edge, enterprise, legacy } from './data-hub/dialect';
import { detailsShape, type Dialect } from './dialect';
import { mapsMqtt, mapsRest } from './maps/dialect';

/** By product. These names are stored, and are part of `sluice plan --json`. */
const dialects = { enterprise, legacy, edge, maps: mapsRest, 'maps-mqtt': mapsMqtt };

export const infoShape = z.object({
  product: z.enum(Object.keys(dialects) as (keyof typeof dialects)[]),
  ...detailsShape.shape,
});
export type BrokerInfo = z.infer<typeof infoShape>;

/** What a broker that was never reached is taken for. */
export const assumedInfo = ({ rest }: Connection): BrokerInfo => ({
  product: rest === undefined ? 'maps-mqtt' : 'enterprise',
});

export const dialectOf = ({ product }: BrokerInfo): Dialect => dialects[product];

export const settingsKeys = Object.values(dialects).flatMap(({ settingsKey }) => settingsKey ?? []);

export const supports = (
  info: BrokerInfo | undefined,
  capability: Dialect['capabilities'][number],
): boolean => info !== undefined && dialectOf(info).capabilities.includes(capability);

export const takesPolicies = (info: BrokerInfo): boolean => dialectOf(info).kinds.some(isPolicyKind);

export const storesVersions = (info: BrokerInfo, kind: Kind): boolean =>
  !isPolicyKind(kind) && dialectOf(info).isVersioned;

export const titleOf = (info: BrokerInfo): string =>
  info.version ? `${dialectOf(info).title} ${info.version}` : dialectOf(info).title;
