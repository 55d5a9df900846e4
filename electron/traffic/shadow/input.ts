import { itemOf, nameOf, type BrokerState } from '../../../shared/broker/broker-state';
import { takesPolicies } from '../../../shared/dialects';
import { compare } from '../../../shared/publish/compare';
import { keysOfOtherEnvironments } from '../../../shared/publish/environments';
import { brokerStateAfter, inputWithoutDataHub, type ShadowInput } from '../../../shared/shadow/input';
import { draftsFor } from '../../publish/drafts';
import { withHistory } from '../../publish/git-history/with-history';
import { readRecord } from '../../publish/sync-record';
import type { Target } from '../../publish/target';

const maxNamed = 3;

/**
 * The broker's content, and what publishing would make of it. Without `listed`, it goes by what was last seen
 * there. `steps` are the keys of those that would go out; without them, all do.
 */
export async function shadowInput(
  target: Target,
  listed: BrokerState | undefined,
  steps?: readonly string[],
): Promise<ShadowInput> {
  const { connection, store, runtime, link } = target;
  const record = readRecord(target);
  const info = link?.broker.info ?? record.info;
  const published = listed ?? record.seen;
  if (!takesPolicies(info)) return inputWithoutDataHub(connection.name);
  const drafts = await draftsFor(store.current(), runtime, info);
  const chosen = steps && new Set(steps);
  const elsewhere = keysOfOtherEnvironments(store.current(), record.owners);
  const input = { info, drafts: { ...drafts, elsewhere }, brokerState: published, synced: record.synced };
  const status = { ...input, workspace: store.current(), comparisons: compare(input), seenAt: record.seenAt };
  const changes = (await withHistory(target, status)).comparisons
    .filter(({ key, state }) => state !== 'in-sync' && (chosen?.has(key) ?? true))
    .map(({ kind, id, remote, target }) => ({ kind, id, before: remote, target }));
  const notes = [...drafts.unpublishable]
    .slice(0, maxNamed)
    .map(([key, { reason }]) => `The draft of the ${nameOf(itemOf(key))} is left out. ${reason}`);
  if (!listed)
    notes.push(
      record.seenAt === null
        ? `What ${connection.name} holds is not known, so every draft counts as new.`
        : `${connection.name} is offline, so the drafts are compared with what it last held of them.`,
    );
  return { broker: { info, published, drafted: brokerStateAfter(info, published, changes) }, notes };
}
