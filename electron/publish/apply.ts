import { itemOf, keyOf, latestOf, type BrokerState } from '../../shared/broker/broker-state';
import { addressOf } from '../../shared/broker/connection';
import { sameContent, sameVersions } from '../../shared/dialects/content';
import { Failure } from '../../shared/failure';
import { actionOf, type Change } from '../../shared/publish/change';
import type { OnProgress, Recovery, RunResult } from '../../shared/publish/run';
import { selectionFault, withDependencies } from '../../shared/publish/select';
import { stepKeys } from '../../shared/publish/step';
import { withFileLock } from '../files/lock';
import { localStatePath, prepareLocalState } from '../workspace/local-state';
import {
  isOwnedByOtherProcess,
  itemQueriesOf,
  nextNumber,
  runOf,
  unfinishedAt,
  withHeartbeat,
  writeJournal,
  type Journal,
} from './journal';
import type { Prepared } from './prepare';
import { runJournal, undoJournal } from './run-journal';
import { readRecord } from './sync-record';
import type { OnlineTarget, Target } from './target';
import { changedMeanwhile } from './write';
import { removeWriteLog } from './write-log';

/** Carries out a plan, whole or not at all. */

const busy = (pid: number | undefined): Failure =>
  new Failure(
    `Another Sluice${pid ? ` (process ${pid})` : ''} is publishing from this workspace. Wait for it, and try again.`,
    'refused',
  );

/** For all brokers together, since each publish freezes versions. */
async function alone<T>({ folder }: Target, work: () => Promise<T>): Promise<T> {
  await prepareLocalState(folder);
  return withFileLock(localStatePath(folder, 'publish'), work, busy);
}

/** Throws a Failure if an earlier run still has to be dealt with. */
export function requireNoneUnfinished(
  target: Target,
  remedy = 'First finish it, undo it, or leave it as it is.',
): void {
  const journal = unfinishedAt(target);
  if (!journal) return;
  if (isOwnedByOtherProcess(journal)) throw busy(journal.pid);
  throw new Failure(`The ${journal.type} begun at ${journal.startedAt} was cut short. ${remedy}`, 'refused');
}

/** What someone else has brought to the planned content meanwhile is no obstacle. */
async function requireUnchanged(
  { link: { broker } }: OnlineTarget,
  planned: BrokerState,
  changes: readonly Change[],
): Promise<void> {
  const now = await broker.list([...planned.keys()].map(itemOf));
  const goals = new Map(changes.map((change) => [keyOf(change), change.target]));
  for (const key of new Set([...planned.keys(), ...now.keys()])) {
    const [item, goal] = [itemOf(key), goals.get(key)];
    if (sameVersions(broker.info, item.kind, planned.get(key), now.get(key))) continue;
    if (!goal || !sameContent(broker.info, item.kind, latestOf(goal), latestOf(now.get(key))))
      throw changedMeanwhile(item);
  }
}

/** Throws a Failure if it does not start. Once it has started, the result tells how it ended. */
export async function applyPlan(
  target: OnlineTarget,
  { plan, changes, brokerState, undoes }: Prepared,
  chosen: ReadonlySet<string>,
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<RunResult> {
  const fault = selectionFault(plan, chosen);
  if (fault) throw new Failure(fault, 'refused');
  const keys = new Set(stepKeys(withDependencies(plan.steps, chosen)));
  if (keys.size === 0) throw new Failure('There is nothing to publish.', 'refused');
  const going = changes.filter((change) => keys.has(keyOf(change)));
  return alone(target, async () => {
    await requireUnchanged(target, brokerState, going);
    requireNoneUnfinished(target);
    if (signal?.aborted) throw new Failure(`Nothing was changed, since ${String(signal.reason)}.`, 'refused');
    const journal: Journal = {
      number: nextNumber(target),
      type: undoes === undefined ? 'publish' : 'rollback',
      undoes,
      address: addressOf(target.connection),
      startedAt: new Date().toISOString(),
      user: target.link.user,
      status: 'unfinished',
      info: target.link.broker.info,
      changes: going,
      remains: [],
    };
    return withHeartbeat(target, journal, runJournal(target, journal, { onProgress, signal }, false));
  });
}

/** Whether the broker has lost all that it had, which the run's own deletions do not explain. */
function wasReset(target: Target, { info, changes }: Journal, now: BrokerState): boolean {
  const known = new Set(readRecord(target).seen.keys());
  for (const change of changes) {
    if (['delete', 'replace'].includes(actionOf(info, change))) known.delete(keyOf(change));
    else if (change.before.length > 0) known.add(keyOf(change));
  }
  return now.size === 0 && known.size > 0;
}

/** Deals with a run that was cut short. Dismissing it needs no broker. */
export function recover(
  target: Target,
  how: Recovery,
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<RunResult> {
  return alone(target, async () => {
    const journal = unfinishedAt(target);
    if (!journal) throw new Failure('No publish to this broker is unfinished.', 'refused');
    if (how === 'dismiss') {
      const dismissed = { ...journal, pid: undefined, status: 'dismissed' as const };
      await writeJournal(target, dismissed);
      await removeWriteLog(target, journal);
      return { ...runOf(dismissed), problems: [] };
    }
    if (isOwnedByOtherProcess(journal)) throw busy(journal.pid);
    const { link } = target;
    if (!link) throw new Failure('Connect to the broker first.', 'refused');
    const queries = [...itemQueriesOf(journal), ...[...readRecord(target).seen.keys()].map(itemOf)];
    if (wasReset(target, journal, await link.broker.list(queries))) {
      const failure = 'The broker has lost all that it held, so there is nothing to finish or undo.';
      return { ...runOf(journal), failure, remains: [], problems: [], wasReset: true };
    }
    const [online, control] = [
      { ...target, link },
      { onProgress, signal },
    ];
    return how === 'undo'
      ? undoJournal(online, journal, control)
      : withHeartbeat(target, journal, runJournal(online, journal, control, true));
  });
}
