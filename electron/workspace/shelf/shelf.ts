import type { Draft } from '../../../shared/workspace/draft';
import type { Workspace } from '../../../shared/workspace/workspace';
import { digestOf } from '../../files/digest';
import { cardOf, type Card } from './card';

/** A workspace of which some drafts have been read. The others are known by their cards, until they are taken. */
export class Shelf {
  private readonly drafts: Map<string, Draft>;
  private byName?: Map<string, string[]>;

  /** `cards` are by key. Those of the drafts in `read` are added to it. */
  constructor(
    private readonly read: Workspace,
    readonly cards: Map<string, Card>,
    private readonly fetch: (key: string) => Draft | undefined,
  ) {
    this.drafts = new Map(read.drafts);
    for (const [key, draft] of read.drafts) cards.set(key, cardOf(draft));
  }

  take(key: string): Draft | undefined {
    const known = this.drafts.get(key);
    const draft = known ?? this.fetch(key);
    if (!draft || known) return known;
    this.drafts.set(key, draft);
    // It may have changed since its card was checked.
    this.cards.set(key, cardOf(draft));
    return draft;
  }

  workspaceOf(keys: Iterable<string>): Workspace {
    const drafts = new Map<string, Draft>();
    for (const key of keys) {
      const draft = this.take(key);
      if (draft) drafts.set(key, draft);
    }
    return { manifest: this.read.manifest, drafts };
  }

  /** The keys of all schemas that may be copied into this one when it is published. */
  partsOf(key: string): string[] {
    if (!this.cards.get(key)?.refers) return [];
    const found = new Set([key]);
    // A set's loop also visits what is added on the way.
    for (const each of found) {
      // Another draft with one of its names may hide it.
      const { names = [], refers = [] } = this.cards.get(each) ?? {};
      for (const name of [...names, ...refers]) for (const part of this.named(name)) found.add(part);
    }
    return [...found].slice(1).sort();
  }

  /** Of a draft and its parts. Empty if there is no such draft. */
  digestOf(key: string): string {
    const card = this.cards.get(key);
    if (!card?.refers) return card?.digest ?? '';
    return digestOf([key, ...this.partsOf(key)].map((each) => this.cards.get(each)?.digest).join());
  }

  private named(name: string): string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const [key, { names = [] }] of this.cards)
        for (const each of names) if (!this.byName.get(each)?.push(key)) this.byName.set(each, [key]);
    }
    return this.byName.get(name) ?? [];
  }
}
