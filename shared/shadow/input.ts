import { itemOf, keyOf, isPolicyKind, type BrokerState } from '../broker/broker-state';
import { dialectOf, storesVersions, type BrokerInfo } from '../dialects';
import { Failure } from '../failure';
import { readPolicy, type Policy } from '../policy/policy';
import type { Change } from '../publish/change';
import type { Version, Versions } from '../schema/source';
import type { PolicySet } from '../workspace/policy-set';

/** What a shadow run compares: a broker's content now, and after a publish. */
export interface ShadowInput {
  /** Left out where the broker takes no policies. The workspace's drafts then run as they are, against none. */
  broker?: { info: BrokerInfo; published: BrokerState; drafted: BrokerState };
  /** What the reader must know about these two. */
  notes: string[];
}

export const inputWithoutDataHub = (broker: string): ShadowInput => ({
  notes: [
    `Sluice knows of no Data Hub at ${broker}, so the drafts are compared with letting every message through.`,
  ],
});

/** What the broker would hold after these changes. All else stays, such as other teams' policies. */
export function brokerStateAfter(
  info: BrokerInfo,
  brokerState: BrokerState,
  changes: readonly Change[],
): BrokerState {
  const after = new Map(brokerState);
  for (const { kind, id, before, target } of changes) {
    if (target.length === 0) after.delete(keyOf({ kind, id }));
    else after.set(keyOf({ kind, id }), storesVersions(info, kind) ? [...before, ...target] : target);
  }
  return after;
}

/** A broker's content as the engine takes it. A version that cannot be read is left out, and a run then misses it. */
export function policySetOfBroker(info: BrokerInfo, brokerState: BrokerState): PolicySet {
  const policies: Policy[] = [];
  const sources = { schema: new Map<string, Versions>(), script: new Map<string, Versions>() };
  for (const [key, entries] of brokerState) {
    const { kind, id } = itemOf(key);
    if (isPolicyKind(kind)) {
      policies.push(...entries.map(({ body }) => readPolicy(body)));
      continue;
    }
    const versions = entries.flatMap(({ body, version = 1 }): Version | [] => {
      try {
        return { number: version, source: dialectOf(info).sourceOf(kind, body, version) };
      } catch (error) {
        if (error instanceof Failure) return [];
        throw error;
      }
    });
    sources[kind].set(id, versions);
  }
  return { policies, schemas: sources.schema, scripts: sources.script };
}
