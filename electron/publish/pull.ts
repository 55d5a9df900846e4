import {
  isPolicyKind,
  itemOf,
  keyOf,
  latestOf,
  nameOf,
  type BrokerState,
} from '../../shared/broker/broker-state';
import { takesPolicies } from '../../shared/dialects';
import { asWritten } from '../../shared/environments/fill';
import { Failure } from '../../shared/failure';
import { readPolicy } from '../../shared/policy/policy';
import { usesOf } from '../../shared/policy/references';
import { syncedOf, type SyncStatus } from '../../shared/publish/compare';
import { planPull, type Pulled, type PullRequest } from '../../shared/publish/pull';
import { requireAsPreviewed } from '../../shared/publish/pull-preview';
import { countOf } from '../../shared/text/wording';
import { textOfFile } from '../../shared/workspace/workspace';
import type { Broker } from '../brokers/broker';
import { requireValues } from '../workspace/environment';
import { writeLocalState } from '../workspace/local-state';
import { recordPins } from '../workspace/pins/record';
import { syncStatusOf } from './sync-status';
import { readRecord, writeRecord } from './sync-record';
import type { OnlineTarget } from './target';

/** Copies drafts to a new folder under `.sluice/recovery/`. Returns where each one is, by draft key. */
export async function backUpDrafts(
  { folder, store }: OnlineTarget,
  draftKeys: readonly string[],
): Promise<Map<string, string>> {
  const place = `recovery/pull-${new Date().toISOString().replaceAll(':', '-')}`;
  const { drafts } = asWritten(store.current());
  for (const key of draftKeys)
    for (const [path, text] of Object.entries(drafts.get(key)?.files ?? {}))
      await writeLocalState(folder, `${place}/${path}`, text);
  return new Map(draftKeys.map((key) => [key, `.sluice/${place}/${key}`]));
}

/** The drafts whose unpublished edits the user chose to overwrite. */
function overwrittenDrafts({ comparisons }: SyncStatus, items: readonly Pulled[]): string[] {
  const states = new Map(comparisons.map(({ key, state }) => [key, state]));
  return items.flatMap((item) => {
    const state = states.get(keyOf(item));
    return item.outcome !== 'updated' || state === 'in-sync' || state === 'changed-on-broker'
      ? []
      : (item.file ?? []);
  });
}

/** Enterprise 4.15 has no list of schemas, so those that its policies name are asked for by id. */
async function withUsedItems(broker: Broker, listed: BrokerState): Promise<BrokerState> {
  const all = new Map(listed);
  const uses = [...listed].flatMap(([key, entries]) =>
    isPolicyKind(itemOf(key).kind) ? usesOf(readPolicy(latestOf(entries) ?? {})) : [],
  );
  for (const key of new Set(uses.map(keyOf))) {
    const entries = listed.has(key) ? [] : await broker.read(itemOf(key));
    if (entries.length > 0) all.set(key, entries);
  }
  return all;
}

/** The comparison with all that the broker holds. A glance is the app looking again by itself, and is not audited. */
export function wholeStatusOf(target: OnlineTarget, isGlance = false): Promise<SyncStatus> {
  const { broker, listUnaudited } = target.link;
  const list = isGlance ? listUnaudited : broker.list;
  return syncStatusOf(target, async (expected) => withUsedItems(broker, await list(expected)));
}

/** The same, for work that writes policies, which cannot get their placeholders back without the values. */
export async function statusForPull(target: OnlineTarget, only?: readonly string[]): Promise<SyncStatus> {
  if (takesPolicies(target.link.broker.info)) requireValues(target.store);
  const status = await wholeStatusOf(target);
  const unknown = only?.find((key) => !status.brokerState.has(key) && !status.synced.has(key));
  if (unknown !== undefined) throw new Failure(`The broker has no ${nameOf(itemOf(unknown))}.`, 'refused');
  return status;
}

/**
 * Brings the broker's content into the workspace. Gives an entry for each item that was not in sync.
 * With `previewed`, it refuses to write anything other than what a preview of that comparison showed.
 */
export async function pull(
  target: OnlineTarget,
  request: PullRequest,
  previewed?: SyncStatus,
): Promise<Pulled[]> {
  const before = await statusForPull(target, previewed ? undefined : request.only);
  const plan = planPull(before, request);
  const { changes, items } = plan;
  if (previewed) requireAsPreviewed(previewed, planPull(previewed, request), before, plan);
  if (items.length === 0) return [];
  const copies = await backUpDrafts(target, overwrittenDrafts(before, items));
  const typedIn = changes.find(
    ({ path }) =>
      textOfFile(asWritten(target.store.current()), path) !== textOfFile(asWritten(before.workspace), path),
  );
  if (typedIn)
    throw new Failure(`${typedIn.path} was edited just now, so nothing was pulled. Try again.`, 'refused');
  await target.store.apply(changes);
  await recordPins(
    target.store,
    changes.map(({ path }) => path),
    'pull',
  );

  const { comparisons } = await syncStatusOf(target, () => Promise.resolve(before.brokerState));
  const after = new Map(comparisons.map((each) => [each.key, each]));
  const record = readRecord(target);
  for (const item of items) {
    const key = keyOf(item);
    const [remote, sent] = [latestOf(before.brokerState.get(key)), after.get(key)?.desired];
    if (!remote) record.synced.delete(key);
    else if (item.outcome !== 'kept') record.synced.set(key, syncedOf(before.info, item.kind, remote, sent));
  }
  await writeRecord(target, record);
  target.link.audit(`Pulled ${countOf(items.filter(({ outcome }) => outcome !== 'kept').length, 'item')}`);
  return items.map((item) => ({
    ...item,
    file: after.get(keyOf(item))?.draft?.draftKey ?? item.file,
    copy: copies.get(item.file ?? ''),
  }));
}
