import { itemOf, keyOf, latestOf, nameOf } from '../../shared/broker/broker-state';
import { sameContent } from '../../shared/dialects/content';
import { Failure } from '../../shared/failure';
import { planPull, type Pulled, type PullRequest } from '../../shared/publish/pull';
import { countOf } from '../../shared/text/wording';
import { writeLocalState } from '../workspace/local-state';
import { survey, type Survey } from './survey';
import { readRecord, writeRecord } from './sync-record';
import type { OnlineTarget } from './target';

/** Unpublished edits that the user chose to overwrite can still be found. Returns where, by key. */
async function keepOverwritten(
  { folder }: OnlineTarget,
  found: Survey,
  items: readonly Pulled[],
): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  const untouched = new Set(
    found.comparisons
      .filter(({ state }) => state === 'in-sync' || state === 'changed-on-broker')
      .map(({ key }) => key),
  );
  const stamp = new Date().toISOString().replaceAll(':', '-');
  for (const item of items) {
    if (item.outcome !== 'updated' || untouched.has(keyOf(item))) continue;
    for (const [path, text] of Object.entries(found.workspace.drafts.get(item.file ?? '')?.files ?? {}))
      await writeLocalState(folder, `recovery/pull-${stamp}/${path}`, text);
    copies.set(keyOf(item), `.sluice/recovery/pull-${stamp}/${item.file}`);
  }
  return copies;
}

/** Brings the broker's content into the workspace. Gives an entry for each item that was not in sync. */
export async function pull(target: OnlineTarget, request: PullRequest): Promise<Pulled[]> {
  const before = await survey(target);
  const unknown = request.only?.find((key) => !before.brokerState.has(key) && !before.synced.has(key));
  if (unknown !== undefined) throw new Failure(`The broker has no ${nameOf(itemOf(unknown))}.`, 'refused');
  const { changes, items } = planPull(before, request);
  if (items.length === 0) return [];
  const copies = await keepOverwritten(target, before, items);
  await target.store.apply(changes);

  const after = new Map(
    (await survey(target, () => Promise.resolve(before.brokerState))).comparisons.map((each) => [
      each.key,
      each,
    ]),
  );
  const record = readRecord(target);
  for (const item of items) {
    const key = keyOf(item);
    const [held, sent] = [latestOf(before.brokerState.get(key)), after.get(key)?.desired];
    if (!held) record.synced.delete(key);
    else if (item.outcome !== 'kept')
      record.synced.set(key, sameContent(before.info, item.kind, held, sent) ? { held } : { held, sent });
  }
  await writeRecord(target, record);
  target.link.audit(`Pulled ${countOf(items.filter(({ outcome }) => outcome !== 'kept').length, 'item')}`);
  return items.map((item) => ({
    ...item,
    file: after.get(keyOf(item))?.wanted?.draftKey ?? item.file,
    copy: copies.get(keyOf(item)),
  }));
}
