import {
  isPolicyKind,
  itemOf,
  keyOf,
  latestOf,
  nameOf,
  type BrokerState,
  type Item,
} from '../broker/broker-state';
import type { Json } from '../json/value';
import { readPolicy } from '../policy/policy';
import { usesOf } from '../policy/references';
import { listOf } from '../text/wording';

export interface User {
  /** The policy's key. */
  key: string;
  version: string;
}

/** Why a schema or script cannot be deleted while these policies stay, if there are any. */
export function stillUsedBy(policyKeys: readonly string[]): string | undefined {
  const names = [...new Set(policyKeys)].slice(0, 5).map((key) => `the ${nameOf(itemOf(key))}`);
  return names.length > 0 ? `On the broker, it is still used by ${listOf(names)}.` : undefined;
}

/** Far cheaper than reading a policy, and rules out nearly all of them. */
function mayName(value: Json | undefined, ids: ReadonlySet<string>): boolean {
  if (typeof value === 'string') return ids.has(value) || value.startsWith('fn:');
  if (typeof value !== 'object' || value === null) return false;
  return (Array.isArray(value) ? value : Object.values(value)).some((inner) => mayName(inner, ids));
}

/** For each of these schemas and scripts, by key: the broker's policies that name it. */
export function usersOn(brokerState: BrokerState, sources: readonly Item[]): Map<string, User[]> {
  const users = new Map<string, User[]>(sources.map((source) => [keyOf(source), []]));
  const ids = new Set(sources.map(({ id }) => id));
  for (const [key, remote] of ids.size > 0 ? brokerState : []) {
    const body = isPolicyKind(itemOf(key).kind) ? latestOf(remote) : undefined;
    if (!body || !mayName(body, ids)) continue;
    for (const use of usesOf(readPolicy(body))) users.get(keyOf(use))?.push({ key, version: use.version });
  }
  return users;
}
