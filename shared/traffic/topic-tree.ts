/** Counts messages by topic, level by level. */

export interface TopicRow {
  /** From the root to this level. */
  path: string;
  name: string;
  /** From 1. */
  depth: number;
  /** On this topic and all below it. */
  count: number;
  hasChildren: boolean;
  isOpen: boolean;
}

interface Level {
  name: string;
  count: number;
  byName?: Map<string, Level>;
  children?: Level[];
  isSorted: boolean;
}

// These bound the memory, whatever the topics are.
const maxLevels = 50_000;
const maxCharacters = 4_000_000;
const maxDepth = 32;

const byName = new Intl.Collator('en', { numeric: true }).compare;

export class TopicTree {
  /** Once it is, a message on a new topic counts for the deepest level that is there. */
  isFull = false;
  private readonly root: Level = { name: '', count: 0, isSorted: true };
  private levels = 0;
  private characters = 0;

  add(topic: string): void {
    let level = this.root;
    for (const name of topic.split('/', maxDepth)) {
      const child = level.byName?.get(name) ?? this.grow(level, name, topic);
      if (!child) return;
      child.count++;
      level = child;
    }
  }

  private grow(parent: Level, name: string, topic: string): Level | undefined {
    this.isFull ||= this.levels >= maxLevels || this.characters >= maxCharacters;
    if (this.isFull) return undefined;
    this.levels++;
    // A part of a string may keep all of it alive.
    this.characters += topic.length;
    const child = { name, count: 0, isSorted: true };
    (parent.byName ??= new Map()).set(name, child);
    (parent.children ??= []).push(child);
    parent.isSorted = false;
    return child;
  }

  /** The rows in view. The first level is open and the others are closed, except at the paths in `toggled`. */
  rows(toggled: ReadonlySet<string>): TopicRow[] {
    const rows: TopicRow[] = [];
    function visit(level: Level, above: string, depth: number): void {
      if (!level.isSorted) level.children?.sort((a, b) => byName(a.name, b.name));
      level.isSorted = true;
      for (const child of level.children ?? []) {
        const { name, count, children } = child;
        const path = above + name;
        const isOpen = children !== undefined && (depth === 1) !== toggled.has(path);
        rows.push({ path, name, depth, count, hasChildren: children !== undefined, isOpen });
        if (isOpen) visit(child, `${path}/`, depth + 1);
      }
    }
    visit(this.root, '', 1);
    return rows;
  }
}

export const isAtOrBelow = (topic: string, path: string): boolean =>
  topic.startsWith(path) && (topic.length === path.length || topic[path.length] === '/');
