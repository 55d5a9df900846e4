import { filtersOverlap } from './topic';

interface Entry<T> {
  filter: string;
  levels: string[];
  value: T;
}

/** The filters that agree with a look-up so far. They are told apart by their next level once one asks. */
interface Branch<T> {
  entries: Entry<T>[];
  depth: number;
  next?: {
    ended: Entry<T>[];
    hashes: Entry<T>[];
    /** `+` is among the names. */
    named: Map<string, Branch<T>>;
    /** All of `named` as one, so that a `+` follows one branch and not each name. */
    any: Branch<T>;
  };
}

function split<T>({ entries, depth }: Branch<T>): NonNullable<Branch<T>['next']> {
  const next: Branch<T>['next'] = {
    ended: [],
    hashes: [],
    named: new Map(),
    any: { entries: [], depth: depth + 1 },
  };
  for (const entry of entries) {
    const name = entry.levels[depth];
    if (name === undefined) next.ended.push(entry);
    else if (name === '#') next.hashes.push(entry);
    else {
      next.any.entries.push(entry);
      const branch = next.named.get(name);
      if (branch) branch.entries.push(entry);
      else next.named.set(name, { entries: [entry], depth: depth + 1 });
    }
  }
  return next;
}

/** Finds the valid filters that share a topic with another filter, without trying each pair. */
export class OverlapIndex<T> {
  /** No wildcard reaches a topic that starts with $, so those filters meet only each other. */
  private readonly system: Branch<T> = { entries: [], depth: 0 };
  private readonly others: Branch<T> = { entries: [], depth: 0 };

  constructor(values: Iterable<T>, filterOf: (value: T) => string) {
    for (const value of values) {
      const filter = filterOf(value);
      this.rootOf(filter).entries.push({ filter, levels: filter.split('/'), value });
    }
  }

  private rootOf(filter: string): Branch<T> {
    return filter.startsWith('$') ? this.system : this.others;
  }

  /** Whole lists, none of which shares an entry with another: counting them does not visit their entries. */
  private listsFor(filter: string): Entry<T>[][] {
    const levels = filter.split('/');
    const lists: Entry<T>[][] = [];
    const waiting = [this.rootOf(filter)];
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      const { entries, depth } = branch;
      const [name, only] = [levels[depth], entries.length === 1 ? entries[0] : undefined];
      if (only) {
        if (only.filter === filter || filtersOverlap(only.filter, filter)) lists.push(entries);
      } else if (name === '#') lists.push(entries);
      else {
        const { ended, hashes, named, any } = (branch.next ??= split(branch));
        lists.push(hashes);
        if (name === undefined) lists.push(ended);
        else if (name === '+') waiting.push(any);
        else for (const each of [named.get(name), named.get('+')]) if (each) waiting.push(each);
      }
    }
    return lists;
  }

  /** A filter that is in the index counts itself. */
  count(filter: string): number {
    return this.listsFor(filter).reduce((sum, { length }) => sum + length, 0);
  }

  /** In no particular order. */
  find(filter: string, limit = Infinity): T[] {
    return this.listsFor(filter)
      .flatMap((entries) => entries.slice(0, limit))
      .slice(0, limit)
      .map(({ value }) => value);
  }
}
