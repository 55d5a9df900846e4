import { keyOf, latestOf, type BrokerEntry } from '../../shared/broker/broker-state';
import { sameContent } from '../../shared/dialects/content';
import { Failure } from '../../shared/failure';
import { syncedOf } from '../../shared/publish/compare';
import { freeze } from '../../shared/workspace/changes';
import type { FileChange } from '../../shared/workspace/files';
import { removeDraftFile } from '../workspace/draft-file';
import { recordPins } from '../workspace/pins/record';
import type { WorkspaceStore } from '../workspace/store';
import { draftsFor } from './drafts';
import { journalsAt, writeJournal, type Journal } from './journal';
import { readRecord, writeRecord } from './sync-record';
import type { Target } from './target';

/** What the workspace notes once a broker has changed. */

/** A published draft becomes a frozen version, unless it has been edited since. */
async function freezePublished({ store, runtime }: Target, { info, changes }: Journal): Promise<void> {
  const workspace = store.current();
  const { publishable } = await draftsFor(workspace, runtime, info);
  const files = changes.flatMap((change) => {
    const sent = publishable.get(keyOf(change));
    const draft = workspace.drafts.get(sent?.draftKey ?? '');
    if (draft?.kind !== 'schema' && draft?.kind !== 'script') return [];
    return sameContent(info, change.kind, sent?.body, latestOf(change.target)) ? freeze(draft) : [];
  });
  if (files.length > 0) await writeVersions(store, files);
  await recordPins(
    store,
    files.map(({ path }) => path),
    'publish',
  );
}

async function writeVersions(store: WorkspaceStore, files: readonly FileChange[]): Promise<void> {
  await store.apply(files).catch(async (error: unknown) => {
    // Half a version would pass for a whole one. After a refusal, the files there are someone else's.
    if (!(error instanceof Failure && error.kind === 'refused')) {
      const removals = files.map(({ path }) => ({ path, text: null }));
      await store.apply(removals);
      for (const { path } of removals) await removeDraftFile(store.folder, path);
    }
    throw error;
  });
}

/** On an item that was `lost` to someone else nothing is agreed, so that the next plan shows a conflict. */
export async function recordDone(target: Target, journal: Journal, lost: ReadonlySet<string>): Promise<void> {
  const record = readRecord(target);
  for (const change of journal.changes) {
    const key = keyOf(change);
    if (lost.has(key)) continue;
    const [remote, sent] = [latestOf(change.after), latestOf(change.target)];
    if (remote) {
      record.seen.set(key, change.after ?? []);
      record.synced.set(key, syncedOf(journal.info, change.kind, remote, sent));
    } else for (const map of [record.seen, record.synced]) map.delete(key);
  }
  await writeRecord(target, record);
  if (journal.undoes === undefined) return freezePublished(target, journal);
  for (const earlier of journalsAt(target))
    if (earlier.number === journal.undoes) return writeJournal(target, { ...earlier, status: 'rolled-back' });
}

/** While a run was unfinished, a plan may have found some of it in sync. That no longer holds. */
export async function recordUndone(
  target: Target,
  journal: Journal,
  restored: ReadonlyMap<string, readonly BrokerEntry[]>,
): Promise<void> {
  const record = readRecord(target);
  for (const change of journal.changes) {
    const key = keyOf(change);
    const now = restored.get(key);
    if (!now) continue;
    const remote = latestOf(now);
    if (!remote) for (const map of [record.seen, record.synced]) map.delete(key);
    else {
      record.seen.set(key, now);
      const base = record.synced.get(key)?.held;
      // An overwrite that failed leaves its conflict standing.
      const isManaged = base
        ? [...change.target, ...change.before.slice(-1)].some(({ body }) =>
            sameContent(journal.info, change.kind, body, base),
          )
        : change.target.length === 0;
      const sent = latestOf(change.before);
      const isAsSent = sameContent(journal.info, change.kind, remote, sent);
      if (isManaged)
        record.synced.set(key, syncedOf(journal.info, change.kind, remote, isAsSent ? sent : remote));
    }
  }
  await writeRecord(target, record);
}
