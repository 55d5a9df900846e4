import { isPolicyKind, latestOf, nameOf } from '../../shared/broker/broker-state';
import { sameAsSent } from '../../shared/dialects/content';
import { asWritten, inEnvironment } from '../../shared/environments/fill';
import { Failure } from '../../shared/failure';
import type { Choice } from '../../shared/merge/difference';
import { syncedOf, type Synced, type SyncStatus } from '../../shared/publish/compare';
import { mergedChanges } from '../../shared/publish/merged-changes';
import type { Sides } from '../../shared/publish/sides';
import { inverseOf } from '../../shared/workspace/changes';
import { draftOfFile, type FileChange } from '../../shared/workspace/files';
import { applyChanges } from '../../shared/workspace/workspace';
import { draftsAmong } from './drafts';
import { statusForPull } from './pull';
import { sidesOf } from './sides';
import { readRecord, writeRecord } from './sync-record';
import type { OnlineTarget, Target } from './target';

/** Settles a conflict with the user's picks. */

export interface Resolved {
  /** The caller makes them. Until it does, the record goes on calling the draft a conflict. */
  changes: FileChange[];
  before: FileChange[];
  /** What the sync record says of the item without the merge, and with it. */
  agreed: { before?: Synced; after?: Synced };
}

export async function setAgreed(target: Target, key: string, agreed: Synced | undefined): Promise<void> {
  const record = readRecord(target);
  if (agreed) record.synced.set(key, agreed);
  else record.synced.delete(key);
  await writeRecord(target, record);
}

async function agreedAfter(
  { runtime }: Target,
  { info, workspace, comparisons, synced }: SyncStatus,
  { key, kind, file, whole }: Sides,
  changes: readonly FileChange[],
): Promise<Synced | undefined> {
  const { remote, draft, base, origin } = comparisons.find((each) => each.key === key) ?? {};
  const theirs = latestOf(remote);
  // A draft that stays counts as new. One that goes leaves the record when it has gone.
  if (!theirs) return changes.length > 0 ? synced.get(key) : undefined;
  const merged = inEnvironment(applyChanges(asWritten(workspace), changes), workspace.filled?.environment);
  const draftKey = file ?? draftOfFile(changes.at(-1)?.path ?? '')?.key ?? '';
  const body = (await draftsAmong(merged, new Set([draftKey]), runtime, info)).publishable.get(key)?.body;
  const drafts = changes.length === 0 ? [] : [draft?.body, base && (base.sent ?? base.held)];
  const isPulled = whole !== undefined && changes.length > 0 && !isPolicyKind(kind);
  return {
    ...syncedOf(info, kind, theirs, isPulled ? body : theirs),
    merge: {
      drafts: drafts.flatMap((old) => (old && !sameAsSent(info, kind, old, body) ? [old] : [])),
      base: base && { held: base.held, sent: base.sent },
      commit: origin?.commit,
    },
  };
}

/** `stamp` is that of the sides that the user saw, and `picks` are by the id of each difference. */
export async function resolve(
  target: OnlineTarget,
  key: string,
  stamp: string,
  picks: ReadonlyMap<string, Choice>,
): Promise<Resolved> {
  const status = await statusForPull(target);
  const sides = await sidesOf(target, status, key);
  if (sides.stamp !== stamp)
    throw new Failure(
      `The ${nameOf(sides)} has changed since it was shown, so nothing was written. Look at it again.`,
      'refused',
    );
  if (sides.obstacle) throw new Failure(sides.obstacle, 'refused');
  const changes = mergedChanges(status, sides, ({ id, place }) => {
    const pick = picks.get(id);
    if (!pick) throw new Failure(`Pick a side for ${place} first.`, 'refused');
    return pick;
  });
  const agreed = { before: status.synced.get(key), after: await agreedAfter(target, status, sides, changes) };
  await setAgreed(target, key, agreed.after);
  target.link.audit(`Resolved the conflict in ${nameOf(sides)}`);
  return { changes, before: inverseOf(asWritten(status.workspace), changes), agreed };
}
