import { compareNaturally } from '../text/natural-order';

/** Counts messages by topic, level by level. */

export interface TopicRow {
  /** From the root to this level. */
  path: string;
  name: string;
  /** From 1. */
  depth: number;
  /** These are of this topic and all below it. */
  count: number;
  perSecond: number;
  topics: number;
  /** How many of those topics no policy covers. */
  uncovered: number;
  hasChildren: boolean;
  isOpen: boolean;
}

/** Whether a policy covers a topic. */
export type Coverage = (topic: string) => boolean;

class Level {
  count = 0;
  /** Whether a topic ends here. */
  isTopic = false;
  topics = 0;
  uncovered = 0;
  /** The number of the last period with a message, and the counts of that and of the one before. */
  period = 0;
  recent = 0;
  earlier = 0;
  byName?: Map<string, Level>;
  children?: Level[];
  isSorted = true;

  constructor(
    readonly name: string,
    readonly parent?: Level,
  ) {}

  advanceTo(period: number): void {
    if (period <= this.period) return;
    this.earlier = period === this.period + 1 ? this.recent : 0;
    this.recent = 0;
    this.period = period;
  }
}

// These bound the memory, whatever the topics are.
const maxLevels = 50_000;
const maxCharacters = 4_000_000;
const maxDepth = 32;
/** A rate is the mean over about this long. */
const periodSeconds = 5;

export class TopicTree {
  /** Once it is, a message on a new topic counts for the deepest level that is there. */
  isFull = false;
  private readonly root = new Level('');
  private readonly topics: { topic: string; level: Level; isUncovered: boolean }[] = [];
  private checked: { coverage?: Coverage; count: number } = { count: 0 };
  private levels = 0;
  private characters = 0;
  private since?: number;

  /** Times are in milliseconds. */
  add(topic: string, time: number): void {
    const period = Math.floor(this.secondsAt(time) / periodSeconds);
    let level = this.root;
    for (const name of topic.split('/', maxDepth)) {
      const child = level.byName?.get(name) ?? this.grow(level, name, topic);
      if (!child) return;
      child.count++;
      child.advanceTo(period);
      child.recent++;
      level = child;
    }
    if (level.isTopic) return;
    level.isTopic = true;
    this.topics.push({ topic, level, isUncovered: false });
    for (let above: Level | undefined = level; above; above = above.parent) above.topics++;
  }

  private secondsAt(time: number): number {
    return Math.max(0, time - (this.since ??= time)) / 1000;
  }

  private grow(parent: Level, name: string, topic: string): Level | undefined {
    this.isFull ||= this.levels >= maxLevels || this.characters >= maxCharacters;
    if (this.isFull) return undefined;
    this.levels++;
    // A part of a string may keep all of it alive.
    this.characters += topic.length;
    const child = new Level(name, parent);
    (parent.byName ??= new Map()).set(name, child);
    (parent.children ??= []).push(child);
    parent.isSorted = false;
    return child;
  }

  /** Marks the topics that are not covered, and gives their number. With the same function as last time, only new topics are looked at. */
  check(coverage: Coverage): number {
    for (const entry of this.topics.slice(coverage === this.checked.coverage ? this.checked.count : 0)) {
      const isUncovered = !coverage(entry.topic);
      if (isUncovered === entry.isUncovered) continue;
      entry.isUncovered = isUncovered;
      for (let level: Level | undefined = entry.level; level; level = level.parent)
        level.uncovered += isUncovered ? 1 : -1;
    }
    this.checked = { coverage, count: this.topics.length };
    return this.root.uncovered;
  }

  /** The rows in view. The first level is open and the others are closed, except at the paths in `toggled`. */
  rows(toggled: ReadonlySet<string>, now: number): TopicRow[] {
    const rows: TopicRow[] = [];
    const seconds = this.levels === 0 ? 0 : this.secondsAt(now);
    const periods = seconds / periodSeconds;
    function rateOf(level: Level): number {
      level.advanceTo(Math.floor(periods));
      const count = level.recent + level.earlier * (1 - (periods % 1));
      return count / Math.min(periodSeconds, Math.max(1, seconds));
    }
    function visit(level: Level, above: string, depth: number): void {
      if (!level.isSorted) level.children?.sort((a, b) => compareNaturally(a.name, b.name));
      level.isSorted = true;
      for (const child of level.children ?? []) {
        const { name, count, topics, uncovered } = child;
        const path = above + name;
        const hasChildren = child.children !== undefined;
        const isOpen = hasChildren && (depth === 1) !== toggled.has(path);
        rows.push({
          path,
          name,
          depth,
          count,
          perSecond: rateOf(child),
          topics,
          uncovered,
          hasChildren,
          isOpen,
        });
        if (isOpen) visit(child, `${path}/`, depth + 1);
      }
    }
    visit(this.root, '', 1);
    return rows;
  }
}

export const isAtOrBelow = (topic: string, path: string): boolean =>
  topic.startsWith(path) && (topic.length === path.length || topic[path.length] === '/');
