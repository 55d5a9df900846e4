interface Branch<Value> {
  value?: Value;
  children?: Map<string, Branch<Value>>;
}

/** Values filed under topics. A filter visits only the branches that it can match. */
export class TopicTree<Value> {
  private readonly root: Branch<Value> = {};

  set(topic: string, value: Value): void {
    let branch = this.root;
    for (const level of topic.split('/')) {
      const children = (branch.children ??= new Map<string, Branch<Value>>());
      children.set(level, (branch = children.get(level) ?? {}));
    }
    branch.value = value;
  }

  delete(topic: string): void {
    const way: [parent: Branch<Value>, level: string][] = [];
    let branch: Branch<Value> | undefined = this.root;
    for (const level of topic.split('/')) {
      way.push([branch, level]);
      branch = branch.children?.get(level);
      if (!branch) return;
    }
    branch.value = undefined;
    for (const [parent, level] of way.reverse()) {
      if (branch.value !== undefined || branch.children?.size) return;
      parent.children?.delete(level);
      branch = parent;
    }
  }

  /** Shorter topics first. It does not recurse, since a topic may have thousands of levels. */
  match(filter: string): Value[] {
    const below = (branch: Branch<Value>): Branch<Value>[] =>
      [...(branch.children ?? [])].flatMap(([name, child]) =>
        branch === this.root && name.startsWith('$') ? [] : child,
      );
    let reached = [this.root];
    for (const level of filter.split('/')) {
      if (level === '#') for (const branch of reached) for (const child of below(branch)) reached.push(child);
      else
        reached = reached.flatMap((branch) =>
          level === '+' ? below(branch) : (branch.children?.get(level) ?? []),
        );
    }
    return reached.flatMap(({ value }) => (value === undefined ? [] : [value]));
  }
}
