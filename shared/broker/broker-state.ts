import type { JsonObject } from '../json/value';
import type { Policy } from '../policy/policy';
import { quote } from '../text/wording';

/** What a broker holds, whichever product it is. */

/** In the order in which they must be created. */
export const kinds = ['schema', 'script', 'data-policy', 'behavior-policy'] as const;
export type Kind = (typeof kinds)[number];

export interface Item {
  kind: Kind;
  id: string;
}

/** One policy, or one version of a schema or script, without the fields that the broker adds. */
export interface BrokerEntry {
  body: JsonObject;
  /** The broker's number for it. Only where the broker keeps versions. */
  version?: number;
}

/** By `keyOf`, oldest version first. */
export type BrokerState = ReadonlyMap<string, readonly BrokerEntry[]>;

export const keyOf = ({ kind, id }: Item): string => `${kind}/${id}`;

export function itemOf(key: string): Item {
  const slash = key.indexOf('/');
  return { kind: key.slice(0, slash) as Kind, id: key.slice(slash + 1) };
}

export const isPolicyKind = (kind: Kind): kind is 'data-policy' | 'behavior-policy' =>
  kind === 'data-policy' || kind === 'behavior-policy';

export const kindOfPolicy = (policy: Policy): Kind =>
  policy.kind === 'data' ? 'data-policy' : 'behavior-policy';

export const nounOf = (kind: Kind): string => kind.replace('-', ' ');

/** `data policy "gps"`. */
export const nameOf = ({ kind, id }: Item): string => `${nounOf(kind)} ${quote(id)}`;

export const latestOf = (versions: readonly BrokerEntry[] | undefined): JsonObject | undefined =>
  versions?.at(-1)?.body;

export function addEntry(brokerState: Map<string, BrokerEntry[]>, item: Item, entry: BrokerEntry): void {
  const key = keyOf(item);
  const versions = brokerState.get(key);
  if (!versions) brokerState.set(key, [entry]);
  else if (!versions.some(({ version }) => version === entry.version)) {
    // Brokers list versions in no promised order.
    versions.push(entry);
    versions.sort((a, b) => (a.version ?? 0) - (b.version ?? 0));
  }
}
