import { parseJson } from '../json/parse';
import { sameJson } from '../json/value';
import { freeId } from '../policy/id';
import { sameSource } from '../schema/source';
import type { DraftKind } from '../workspace/files';
import { isSource, type Incoming } from './incoming';

/** What becomes one draft: a policy, a test, or the versions of a schema or script, oldest first. */
export interface Group {
  kind: DraftKind;
  id: string;
  items: [Incoming, ...Incoming[]];
}

const order: DraftKind[] = ['schema', 'script', 'policy', 'test', 'tracing', 'environment'];

function isRepeat(a: Incoming, b: Incoming): boolean {
  if (isSource(a)) return isSource(b) && a.version === b.version && sameSource(a.source, b.source);
  if (a.kind === 'tracing') return !isSource(b) && a.text === b.text;
  return !isSource(b) && sameJson(parseJson(a.text).value, parseJson(b.text).value);
}

function inOrder(items: Group['items']): Group['items'] {
  if (items.length === 1) return items;
  const numbered = items.map((item, index) => ({ version: index + 1, ...item }));
  return numbered.sort((a, b) => a.version - b.version) as Incoming[] as Group['items'];
}

/**
 * Sorts an import into drafts, with schemas and scripts before the policies that use them. Two policies with
 * one id, or two files with one name, are both imported: the later one gets a numbered id.
 */
export function groupsOf(items: readonly Incoming[]): Group[] {
  const wanted = new Set(items.map(({ kind, id }) => `${kind} ${id}`));
  const byWantedId = new Map<string, Group[]>();
  for (const item of items) {
    const { kind, id } = item;
    const rivals = byWantedId.get(`${kind} ${id}`) ?? [];
    byWantedId.set(`${kind} ${id}`, rivals);
    // In a history without numbers, a version may bring back an earlier one.
    const isNumbered = isSource(item) && item.version !== undefined;
    if (rivals.some(({ items }) => items.slice(isNumbered ? 0 : -1).some((other) => isRepeat(item, other))))
      continue;
    const history =
      isSource(item) && !item.isNamedAfterFile && rivals.find(({ items }) => !items[0].isNamedAfterFile);
    if (history) history.items.push(item);
    else {
      const free = rivals.length === 0 ? id : freeId(id, (each) => wanted.has(`${kind} ${each}`));
      wanted.add(`${kind} ${free}`);
      rivals.push({ kind, id: free, items: [item] });
    }
  }
  return [...byWantedId.values()]
    .flat()
    .map((group) => ({ ...group, items: inOrder(group.items) }))
    .sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}
