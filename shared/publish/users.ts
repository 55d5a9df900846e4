import { latestOf } from '../broker/content';
import { isPolicyKind, itemOf, keyOf, nameOf, type Item } from '../broker/holdings';
import { asString, type Json } from '../json/value';
import { scriptOf } from '../policy/functions/script';
import { readPolicy } from '../policy/policy';
import { usesOf } from '../policy/references';
import { listOf } from '../text/wording';
import type { Sides } from './compare';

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
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return value.some((inner) => mayName(inner, ids));
  if (ids.has(asString(value.schemaId))) return true;
  if (typeof value.functionId === 'string' && ids.has(scriptOf(value.functionId).id)) return true;
  for (const key in value) if (mayName(value[key], ids)) return true;
  return false;
}

/** For each of these schemas and scripts, by key: the broker's policies that name it. */
export function usersOn(
  { holdings, skipped }: Pick<Sides, 'holdings' | 'skipped'>,
  sources: readonly Item[],
): Map<string, User[]> {
  const users = new Map<string, User[]>(sources.map((source) => [keyOf(source), []]));
  const ids = new Set(sources.map(({ id }) => id));
  for (const [key, held] of ids.size > 0 ? holdings : []) {
    if (skipped?.has(key)) continue;
    const body = isPolicyKind(itemOf(key).kind) ? latestOf(held) : undefined;
    if (!body || !mayName(body, ids)) continue;
    for (const use of usesOf(readPolicy(body))) users.get(keyOf(use))?.push({ key, version: use.version });
  }
  return users;
}
