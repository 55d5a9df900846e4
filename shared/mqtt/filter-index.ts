import { pushed } from '../pushed';

/**
 * One node of a tree of filter levels. With thousands of filters a look-up waits mostly for memory, so a
 * branch that only one filter uses is not spelled out: it is one node, with the rest of that filter as `tail`.
 */
class Level<T> {
  tail: readonly string[] | undefined;
  /** The value of the tail's filter. */
  only: T | undefined;
  values: T[] | undefined;
  names: Map<string, Level<T>> | undefined;
  plus: Level<T> | undefined;
  hash: Level<T> | undefined;
}

/** A tail is copied each time that another filter splits it, which for a long one would cost its square. */
const maxTail = 16;

function childOf<T>(level: Level<T>, name: string): Level<T> {
  const child = new Level<T>();
  if (name === '+') level.plus = child;
  else if (name === '#') level.hash = child;
  else (level.names ??= new Map()).set(name, child);
  return child;
}

function endOfLevel(topic: string, start: number): number {
  const slash = topic.indexOf('/', start);
  return slash === -1 ? topic.length : slash;
}

function tailMatches(tail: readonly string[], topic: string, from: number): boolean {
  let start = from;
  for (const name of tail) {
    if (name === '#') return true;
    if (start > topic.length) return false;
    const end = endOfLevel(topic, start);
    if (name !== '+' && (end - start !== name.length || !topic.startsWith(name, start))) return false;
    start = end + 1;
  }
  return start > topic.length;
}

/** Values filed under valid topic filters. A look-up costs the same however many filters do not match. */
export class FilterIndex<T> {
  private readonly root = new Level<T>();
  /** Filters that end alike share one tail. */
  private readonly tails = new Map<string, readonly string[]>();

  add(filter: string, value: T): void {
    const names = filter.split('/');
    let level = this.root;
    for (const [depth, name] of names.entries()) {
      const child = name === '+' ? level.plus : name === '#' ? level.hash : level.names?.get(name);
      if (!child && names.length - depth <= maxTail) return this.attach(level, names.slice(depth), value);
      level = child ?? childOf(level, name);
      const { tail, only } = level;
      level.tail = level.only = undefined;
      if (tail) this.attach(level, tail, only as T);
    }
    this.attach(level, [], value);
  }

  /** Files the value below a level that has no child of the first name yet. */
  private attach(level: Level<T>, [name, ...rest]: readonly string[], value: T): void {
    if (name === undefined) return void (level.values ??= []).push(value);
    const child = childOf(level, name);
    child.tail = this.shared(rest);
    child.only = value;
  }

  private shared(tail: readonly string[]): readonly string[] {
    const key = `${tail.length} ${tail.join('/')}`;
    if (!this.tails.has(key)) this.tails.set(key, tail);
    return this.tails.get(key) ?? tail;
  }

  /** The values whose filters match, least specific filter first, and otherwise in the order added. */
  match(topic: string): T[] {
    let found: T[] = [];
    // Depth first, without recursion: a topic may have thousands of levels.
    let later: [Level<T>, number][] | undefined;
    let level: Level<T> | undefined = this.root;
    let start = 0;
    while (level) {
      let next: Level<T> | undefined;
      if (level.tail) {
        if (tailMatches(level.tail, topic, start)) found = pushed(found, level.only as T);
      } else {
        const wildcardsApply: boolean = start > 0 || !topic.startsWith('$');
        const hash = wildcardsApply ? level.hash : undefined;
        if (hash) for (const value of hash.values ?? [hash.only as T]) found = pushed(found, value);
        if (start <= topic.length) {
          const end = endOfLevel(topic, start);
          const named: Level<T> | undefined = level.names?.get(topic.slice(start, end));
          start = end + 1;
          next = (wildcardsApply ? level.plus : undefined) ?? named;
          if (named && named !== next) (later ??= []).push([named, start]);
        } else if (level.values) for (const value of level.values) found = pushed(found, value);
      }
      level = next;
      if (!level && later) [level, start] = later.pop() ?? [undefined, 0];
    }
    return found;
  }
}
