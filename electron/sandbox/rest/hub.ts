import { isPolicyKind, type Item, type Kind } from '../../../shared/broker/broker-state';
import { withoutServerFields } from '../../../shared/broker/policy-body';
import { sameJson, type JsonObject } from '../../../shared/json/value';
import type { Policy } from '../../../shared/policy/policy';
import { usesOf } from '../../../shared/policy/references';
import type { Source, Versions } from '../../../shared/schema/source';
import type { PolicySet } from '../../../shared/workspace/policy-set';
import { alreadyPresent, filterChanged, full, notFound, stillUsed } from './refusal';

/** One policy, or one version of a schema or script. */
export interface Entry {
  /** Counts up with each creation. Lists are in this order, and cursors refer to it. */
  order: number;
  /** As the API gives it out. */
  body: JsonObject;
  policy?: Policy;
}

/** All that the hub has under one id. With no entries, it has been deleted. */
export interface StoredItem extends Item {
  entries: Entry[];
  versions?: Versions;
}

const maxIds = 5000;

/** What has been published to the sandbox, and the rules that keep it whole. */
export class Hub {
  readonly sources = { schema: new Map<string, Versions>(), script: new Map<string, Versions>() };
  private readonly entries: Record<Kind, Map<string, Entry[]>> = {
    schema: new Map(),
    script: new Map(),
    'data-policy': new Map(),
    'behavior-policy': new Map(),
  };
  private lastOrder = 0;
  private set?: PolicySet;

  constructor(
    brokerState: readonly StoredItem[],
    private readonly onChange: (storedItem: StoredItem) => void,
  ) {
    for (const { kind, id, entries, versions } of brokerState) {
      if (entries.length > 0) this.entries[kind].set(id, entries);
      if (versions && !isPolicyKind(kind)) this.sources[kind].set(id, versions);
      this.lastOrder = Math.max(this.lastOrder, entries.at(-1)?.order ?? 0);
    }
  }

  /** The same object until something changes. */
  policySet(): PolicySet {
    return (this.set ??= {
      policies: this.policies(),
      schemas: new Map(this.sources.schema),
      scripts: new Map(this.sources.script),
    });
  }

  /** Every version of every id, or of those given. */
  list(kind: Kind, ids?: readonly string[]): Entry[] {
    const all = this.entries[kind];
    const groups = ids ? [...new Set(ids)].map((id) => all.get(id) ?? []) : [...all.values()];
    return groups.flat().sort((a, b) => a.order - b.order);
  }

  latest({ kind, id }: Item): Entry | undefined {
    return this.entries[kind].get(id)?.at(-1);
  }

  addVersion(kind: 'schema' | 'script', id: string, content: JsonObject, source: Source): Entry {
    const { version, description, ...latest } = withoutServerFields(this.latest({ kind, id })?.body ?? {});
    const { description: _, ...wanted } = content;
    if (sameJson(latest, wanted)) throw alreadyPresent({ kind, id });
    const number = Number(version ?? 0) + 1;
    const entry = this.add(
      { kind, id },
      { ...content, version: number, createdAt: new Date().toISOString() },
    );
    this.sources[kind].set(id, [...(this.sources[kind].get(id) ?? []), { number, source }]);
    this.changed({ kind, id });
    return entry;
  }

  addPolicy(kind: Kind, policy: Policy): Entry {
    const item = { kind, id: policy.id };
    if (this.latest(item)) throw alreadyPresent(item);
    const createdAt = new Date().toISOString();
    const entry = this.add(item, { ...policy.document, createdAt, lastUpdatedAt: createdAt }, policy);
    this.changed(item);
    return entry;
  }

  updatePolicy(kind: Kind, policy: Policy): Entry {
    const entry = this.latest({ kind, id: policy.id });
    if (!entry) throw notFound({ kind, id: policy.id });
    if (
      entry.policy?.kind === 'data' &&
      policy.kind === 'data' &&
      entry.policy.topicFilter !== policy.topicFilter
    )
      throw filterChanged();
    entry.policy = policy;
    entry.body = {
      ...policy.document,
      createdAt: entry.body.createdAt,
      lastUpdatedAt: new Date().toISOString(),
    };
    this.changed({ kind, id: policy.id });
    return entry;
  }

  remove({ kind, id }: Item): void {
    if (!isPolicyKind(kind)) {
      const users = this.policies().filter((policy) =>
        usesOf(policy).some((use) => use.kind === kind && use.id === id),
      );
      if (users.length > 0)
        throw stillUsed(
          { kind, id },
          users.map((policy) => policy.id),
        );
      this.sources[kind].delete(id);
    }
    this.entries[kind].delete(id);
    this.changed({ kind, id });
  }

  private changed({ kind, id }: Item): void {
    this.set = undefined;
    const versions = isPolicyKind(kind) ? undefined : this.sources[kind].get(id);
    this.onChange({ kind, id, entries: this.entries[kind].get(id) ?? [], versions });
  }

  private policies(): Policy[] {
    return [...this.list('behavior-policy'), ...this.list('data-policy')].flatMap(
      ({ policy }) => policy ?? [],
    );
  }

  private add({ kind, id }: Item, body: JsonObject, policy?: Policy): Entry {
    const all = this.entries[kind];
    if (!all.has(id) && all.size >= maxIds) throw full(kind, maxIds);
    const entry = { order: ++this.lastOrder, body, policy };
    all.set(id, [...(all.get(id) ?? []), entry]);
    return entry;
  }
}
