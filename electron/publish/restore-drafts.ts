import { keyOf } from '../../shared/broker/broker-state';
import { Failure } from '../../shared/failure';
import type { Pulled } from '../../shared/publish/pull';
import { remove } from '../../shared/workspace/changes';
import { journalsAt, type Journal } from './journal';
import { backUpDrafts, pull } from './pull';
import { syncStatusOf } from './sync-status';
import type { OnlineTarget } from './target';

function rollbackOf(target: OnlineTarget, number: number | undefined): Journal {
  for (const journal of journalsAt(target)) {
    if (journal.status !== 'done' || journal.number > (number ?? Infinity)) continue;
    if (journal.type === 'rollback') return journal;
    break;
  }
  throw new Failure('The last run from this workspace to this broker was not a rollback.', 'refused');
}

/** Takes back in the drafts what a rollback took back on the broker. A copy of each draft is kept. */
export async function restoreDrafts(target: OnlineTarget, number?: number): Promise<Pulled[]> {
  const keys = rollbackOf(target, number).changes.map(keyOf);
  const { brokerState, drafts, workspace } = await syncStatusOf(target);
  const only = keys.filter((key) => brokerState.has(key));
  const pulled = only.length > 0 ? await pull(target, { only, overwrite: true }) : [];

  const gone = keys.flatMap((key) => (brokerState.has(key) ? [] : (drafts.publishable.get(key) ?? [])));
  const copies = await backUpDrafts(
    target,
    gone.map(({ draftKey }) => draftKey),
  );
  const removals = gone.flatMap(({ draftKey }) => workspace.drafts.get(draftKey) ?? []).flatMap(remove);
  if (removals.length > 0) await target.store.apply(removals);
  const removed = gone.map(({ kind, id, draftKey: file }): Pulled => ({
    kind,
    id,
    file,
    outcome: 'removed',
    copy: copies.get(file),
  }));
  return [...pulled, ...removed];
}
