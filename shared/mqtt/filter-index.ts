interface Level<T> {
  values: T[];
  names?: Map<string, Level<T>>;
  plus?: Level<T>;
  hash?: Level<T>;
}

/** Values filed under topic filters. A look-up costs the same however many filters do not match. */
export class FilterIndex<T> {
  private readonly root: Level<T> = { values: [] };

  add(filter: string, value: T): void {
    let level = this.root;
    for (const name of filter.split('/')) {
      if (name === '+') level = level.plus ??= { values: [] };
      else if (name === '#') level = level.hash ??= { values: [] };
      else {
        const names = (level.names ??= new Map<string, Level<T>>());
        level = names.get(name) ?? { values: [] };
        names.set(name, level);
      }
    }
    level.values.push(value);
  }

  /** The values whose filters match, least specific filter first, and otherwise in the order added. */
  match(topic: string): T[] {
    const found: T[] = [];
    // Depth first, without recursion: a topic may have thousands of levels.
    const levels = [this.root];
    const starts = [0];
    for (let level = levels.pop(); level; level = levels.pop()) {
      const start = starts.pop() ?? 0;
      const wildcardsApply = start > 0 || !topic.startsWith('$');
      if (level.hash && wildcardsApply) for (const value of level.hash.values) found.push(value);
      if (start > topic.length) {
        for (const value of level.values) found.push(value);
        continue;
      }
      const slash = topic.indexOf('/', start);
      const end = slash === -1 ? topic.length : slash;
      const named = level.names?.get(topic.slice(start, end));
      if (named) {
        levels.push(named);
        starts.push(end + 1);
      }
      if (level.plus && wildcardsApply) {
        levels.push(level.plus);
        starts.push(end + 1);
      }
    }
    return found;
  }
}
