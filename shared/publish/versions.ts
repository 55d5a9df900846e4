import { keyOf, latestOf, type BrokerEntry, type BrokerState } from '../broker/broker-state';
import { sameContent } from '../dialects/content';
import { isPin, repin } from '../broker/policy-body';
import type { BrokerInfo } from '../dialects';
import type { JsonObject } from '../json/value';
import { readPolicy } from '../policy/policy';
import { usesOf, type Use } from '../policy/references';
import type { Drafts, DesiredItem } from './desired';

/** A workspace and a broker each number versions in their own way. Content is what they have in common. */

export interface PinMapping {
  kind: 'schema' | 'script';
  id: string;
  workspace: number;
  broker: number;
}

interface VersionMap {
  /** The versions that a broker lacks, with the numbers that it is expected to give them. */
  uploadsOf(source: DesiredItem): BrokerEntry[];
  /** Whether any draft pins a version of this schema or script. */
  isPinned(key: string): boolean;
  /** A policy with the broker's numbers. */
  translate(policy: DesiredItem): { body: JsonObject; pins: PinMapping[] };
}

/** Which of a workspace's `versions` has the content that a pin means on the broker. */
export function workspaceNumberOf(
  { info, brokerState }: { info: BrokerInfo; brokerState: BrokerState },
  pin: Use,
  versions: readonly { number: number; body: JsonObject }[],
): number | undefined {
  const content = brokerState.get(keyOf(pin))?.find(({ version }) => version === Number(pin.version))?.body;
  const alike = versions.filter((each) => sameContent(info, pin.kind, each.body, content));
  return (alike.find(({ number }) => number === Number(pin.version)) ?? alike[0])?.number;
}

function pinnedNumbers({ publishable }: Drafts): Map<string, Set<number>> {
  const pinned = new Map<string, Set<number>>();
  for (const { uses } of publishable.values())
    for (const use of uses)
      if (isPin(use))
        pinned.set(keyOf(use), (pinned.get(keyOf(use)) ?? new Set<number>()).add(Number(use.version)));
  return pinned;
}

export function mapVersions(info: BrokerInfo, drafts: Drafts, brokerState: BrokerState): VersionMap {
  const pinned = pinnedNumbers(drafts);
  const futures = new Map<string, BrokerEntry[]>();

  /** The broker's versions after publishing: all that are pinned, and the draft last. */
  function futureOf(source: DesiredItem): BrokerEntry[] {
    const key = keyOf(source);
    const known = futures.get(key);
    if (known) return known;
    const future = [...(brokerState.get(key) ?? [])];
    const add = (body: JsonObject): number =>
      future.push({ body, version: (future.at(-1)?.version ?? 0) + 1 });
    for (const { number, body } of source.versions)
      if (
        pinned.get(key)?.has(number) &&
        !future.some((entry) => sameContent(info, source.kind, entry.body, body))
      )
        add(body);
    if (!sameContent(info, source.kind, latestOf(future), source.body)) add(source.body);
    futures.set(key, future);
    return future;
  }

  function translate(policy: DesiredItem): ReturnType<VersionMap['translate']> {
    if (!policy.uses.some(isPin)) return { body: policy.body, pins: [] };
    const pins = new Map<string, PinMapping>();
    const body = repin(
      policy.body,
      ({ kind, id, version, versionPath }) => {
        const source = drafts.publishable.get(keyOf({ kind, id }));
        const content = source?.versions.find(({ number }) => number === Number(version))?.body;
        if (!source || !content) return undefined;
        const alike = futureOf(source).filter((entry) => sameContent(info, kind, entry.body, content));
        // Of equal versions, the one in use stays, so that nothing changes for no reason.
        const remote = alike.length > 1 ? latestOf(brokerState.get(keyOf(policy))) : undefined;
        const inUse =
          remote && usesOf(readPolicy(remote)).find((use) => use.versionPath.join() === versionPath.join());
        const broker = (alike.find((each) => String(each.version) === inUse?.version) ?? alike[0])?.version;
        if (broker !== undefined)
          pins.set(`${kind}/${id}/${version}`, { kind, id, workspace: Number(version), broker });
        return broker;
      },
      policy.uses,
    );
    return { body, pins: [...pins.values()] };
  }

  return {
    translate,
    isPinned: (key) => pinned.has(key),
    uploadsOf: (source) => futureOf(source).slice(brokerState.get(keyOf(source))?.length ?? 0),
  };
}
