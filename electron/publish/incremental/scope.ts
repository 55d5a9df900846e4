import { keyOf, type Kind } from '../../../shared/broker/holdings';
import { isPin } from '../../../shared/broker/policy-body';
import { usesOf, type Use } from '../../../shared/policy/references';
import type { Draft } from '../../../shared/workspace/draft';
import type { Workspace } from '../../../shared/workspace/workspace';
import type { Shelf } from '../../workspace/shelf/shelf';

/** Says that a draft with these files had no error, and equalled what a broker with these versions held. */
export interface Mark {
  draft: string;
  item: string;
  files: string;
  held: string;
  /** The schemas and scripts that a policy names. Each has a mark too. */
  uses: string[];
}

/** A policy that is not JSON may be of either kind. */
function itemsOf({ kind, id }: Draft): string[] {
  const kinds: Kind[] =
    kind === 'policy'
      ? ['data-policy', 'behavior-policy']
      : kind === 'schema' || kind === 'script'
        ? [kind]
        : [];
  return kinds.map((each) => keyOf({ kind: each, id }));
}

const usesIn = (draft: Draft): Use[] => (draft.kind === 'policy' && draft.policy ? usesOf(draft.policy) : []);

/**
 * The drafts that a plan has to look at: those without a valid mark, the policies that use one of those, and
 * all that these need.
 */
export class Scope {
  /** The marks of the drafts that are left out, by item. */
  readonly skipped = new Map<string, Mark>();
  /** The other marks. */
  readonly withdrawn = new Map<string, Mark>();
  private readonly included = new Set<string>();
  private built?: Workspace;

  constructor(
    readonly shelf: Shelf,
    marks: readonly Mark[],
  ) {
    const edited = new Set(shelf.cards.keys());
    for (const mark of marks) {
      const isValid = shelf.digestOf(mark.draft) === mark.files;
      (isValid ? this.skipped : this.withdrawn).set(mark.item, mark);
      if (isValid) edited.delete(mark.draft);
    }
    const doubted = [...this.withdrawn.keys()];
    for (const key of edited) {
      const draft = this.take(key);
      // Another draft may have had its id, and a new pin may add versions to what it pins.
      if (draft && this.skipped.size > 0)
        doubted.push(...itemsOf(draft), ...usesIn(draft).filter(isPin).map(keyOf));
    }
    this.doubt(doubted);
  }

  /** Takes in items that may have changed, and the policies that use them. */
  doubt(items: readonly string[]): void {
    if (items.length === 0) return;
    const doubted = new Set(items);
    const isDoubted = (item: string): boolean => doubted.has(item);
    for (const { item, uses } of this.skipped.values())
      if (isDoubted(item) || uses.some(isDoubted)) this.include(item);
  }

  /** Takes in the draft of an item, if it was left out, and what that needs. */
  include(item: string): void {
    const mark = this.withdraw(item);
    if (mark) this.take(mark.draft);
  }

  includeAll(): void {
    for (const item of this.skipped.keys()) this.include(item);
  }

  /** The same object for as long as nothing is added. */
  workspace(): Workspace {
    if (this.built?.drafts.size !== this.included.size) this.built = this.shelf.workspaceOf(this.included);
    return this.built;
  }

  private withdraw(item: string): Mark | undefined {
    const mark = this.skipped.get(item);
    if (mark) this.withdrawn.set(item, mark);
    this.skipped.delete(item);
    return mark;
  }

  private take(key: string): Draft | undefined {
    const draft = this.shelf.take(key);
    if (!draft) return undefined;
    this.included.add(key);
    if (this.skipped.size === 0) return draft;
    for (const use of usesIn(draft)) this.include(keyOf(use));
    for (const part of this.shelf.partsOf(key)) {
      this.included.add(part);
      // Its own parts are among these already. Of drafts with one id, all are.
      for (const item of itemsOf(this.shelf.take(part) ?? draft)) this.withdraw(item);
    }
    return draft;
  }
}
