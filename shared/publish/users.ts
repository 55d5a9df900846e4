import { latestOf } from '../broker/content';
import { isPolicyKind, itemOf, keyOf, type Holdings } from '../broker/holdings';
import { readPolicy } from '../policy/policy';
import { usesOf } from '../policy/references';

export interface User {
  /** The policy's key. */
  key: string;
  version: string;
}

/** For each schema and script, by key: the broker's policies that name it. */
export function usersOn(holdings: Holdings): Map<string, User[]> {
  const users = new Map<string, User[]>();
  for (const [key, held] of holdings) {
    if (!isPolicyKind(itemOf(key).kind)) continue;
    for (const use of usesOf(readPolicy(latestOf(held) ?? {}))) {
      const list = users.get(keyOf(use)) ?? [];
      list.push({ key, version: use.version });
      users.set(keyOf(use), list);
    }
  }
  return users;
}
