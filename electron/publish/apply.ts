import { isPolicyKind, itemOf, keyOf, latestOf, type BrokerState } from '../../shared/broker/broker-state';
import { addressOf } from '../../shared/broker/connection';
import { sameVersions } from '../../shared/dialects/content';
import { Failure, messageOf } from '../../shared/failure';
import type { Problem } from '../../shared/problem';
import { actionOf, renumber, remainingDifference, type Change } from '../../shared/publish/change';
import type { OnProgress, Recovery, RunResult } from '../../shared/publish/run';
import { selectionFault, withDependencies } from '../../shared/publish/select';
import { describeStep, stepKeys } from '../../shared/publish/step';
import { storedDifferently } from '../../shared/publish/stored-differently';
import { mainFileOf } from '../../shared/schema/source';
import { countOf } from '../../shared/text/wording';
import { findDraft } from '../../shared/workspace/workspace';
import { errorDetailsOf } from '../brokers/broker-error';
import {
  isOwnedByOtherProcess,
  journalsAt,
  nextNumber,
  runOf,
  itemQueriesOf,
  unfinishedAt,
  withHeartbeat,
  writeJournal,
  type Journal,
} from './journal';
import type { Prepared } from './prepare';
import { recordDone, recordUndone } from './record-run';
import type { OnlineTarget, Target } from './target';
import { undoChanges } from './undo';
import { applyChange, changedMeanwhile, unexpectedVersionsIn } from './write';

/** Carries out a plan, whole or not at all. */

function problemsOf({ store }: Target, { kind, id }: Change, error: unknown): Problem[] {
  const draft = findDraft(store.current(), isPolicyKind(kind) ? 'policy' : kind, id);
  if (!draft) return [];
  return (errorDetailsOf(error).faults ?? []).map(({ path, message }) => ({
    severity: 'error',
    code: 'broker-refused',
    ...(draft.kind === 'policy'
      ? { file: draft.key, path }
      : { file: `${draft.key}/${mainFileOf(draft.source)}`, path: '' }),
    message,
  }));
}

async function close(target: Target, journal: Journal, problems: Problem[] = []): Promise<RunResult> {
  await writeJournal(target, { ...journal, pid: undefined });
  return { ...runOf(journal), problems };
}

async function undo(
  target: OnlineTarget,
  journal: Journal,
  count: number,
  onProgress: OnProgress,
): Promise<Journal> {
  const applied = journal.changes.slice(0, count);
  const { isComplete, remains, restored } = await undoChanges(target.link, applied, onProgress);
  await recordUndone(target, journal, restored);
  target.link.audit(`${isComplete ? 'Undid' : 'Could not undo all of'} ${journal.type} ${journal.number}`);
  return { ...journal, status: isComplete ? 'undone' : 'unfinished', remains };
}

/** What a rollback could not take back. */
function tracesOf(target: Target, { undoes, changes }: Journal): string[] {
  if (undoes === undefined) return [];
  const now = new Map(changes.map((change) => [keyOf(change), change.after]));
  for (const earlier of journalsAt(target)) {
    if (earlier.number === undoes)
      return earlier.changes.flatMap(
        (change) => remainingDifference(change, now.get(keyOf(change)) ?? change.before) ?? [],
      );
  }
  return [];
}

async function runJournal(
  target: OnlineTarget,
  opened: Journal,
  onProgress: OnProgress,
  isResumed: boolean,
): Promise<RunResult> {
  const { link } = target;
  const journal = { ...opened, pid: process.pid, failure: undefined, remains: [] };
  const total = journal.changes.length;
  await writeJournal(target, journal);
  link.audit(
    `${isResumed ? 'Resumed' : 'Started'} ${journal.type} ${journal.number}, with ${countOf(total, 'change')}`,
  );
  for (let done = 0; done < total; done++) {
    const change = journal.changes[done] as Change;
    const label = describeStep({ ...change, action: actionOf(journal.info, change) });
    onProgress({ phase: 'publish', done, total, label });
    try {
      const after = await applyChange(link, change, isResumed);
      journal.changes[done] = { ...change, after };
      const surprises = unexpectedVersionsIn(change, after);
      if (surprises.size === 0) continue;
      journal.changes = renumber(journal.changes, change, surprises);
      await writeJournal(target, journal);
    } catch (error) {
      const failed = {
        ...journal,
        failure: `Step ${done + 1} of ${total}, ${label}, failed. ${messageOf(error)}`,
      };
      const undone = await undo(target, failed, isResumed ? total : done + 1, onProgress);
      return close(target, undone, problemsOf(target, change, error));
    }
  }
  link.audit(`Finished ${journal.type} ${journal.number}`);
  // The broker has it all by now, so a fault on this side must not pass for a failed publish.
  const notes = await recordDone(target, journal).then(
    () => [],
    (error: unknown) => [`The workspace could not note all of it. ${messageOf(error)}`],
  );
  const differences = journal.changes.flatMap(
    (change) =>
      storedDifferently(journal.info, change, latestOf(change.target), latestOf(change.after)) ?? [],
  );
  const remains = [...differences, ...tracesOf(target, journal), ...notes];
  return close(target, { ...journal, status: 'done', remains });
}

/** Throws a Failure if an earlier run still has to be dealt with. */
export function requireNoneUnfinished(target: Target, remedy = 'Finish or undo it first.'): void {
  const journal = unfinishedAt(target);
  if (!journal) return;
  if (isOwnedByOtherProcess(journal))
    throw new Failure(
      `Another Sluice (process ${journal.pid}) is publishing to this broker. Wait for it.`,
      'refused',
    );
  throw new Failure(`The ${journal.type} begun at ${journal.startedAt} was cut short. ${remedy}`, 'refused');
}

async function requireUnchanged({ link: { broker } }: OnlineTarget, planned: BrokerState): Promise<void> {
  const now = await broker.list([...planned.keys()].map(itemOf));
  for (const key of new Set([...planned.keys(), ...now.keys()])) {
    const item = itemOf(key);
    if (!sameVersions(broker.info, item.kind, planned.get(key), now.get(key))) throw changedMeanwhile(item);
  }
}

/** Throws a Failure if it does not start. Once it has started, the result tells how it ended. */
export async function applyPlan(
  target: OnlineTarget,
  { plan, changes, brokerState, undoes }: Prepared,
  chosen: ReadonlySet<string>,
  onProgress: OnProgress,
): Promise<RunResult> {
  const fault = selectionFault(plan, chosen);
  if (fault) throw new Failure(fault, 'refused');
  const keys = new Set(stepKeys(withDependencies(plan.steps, chosen)));
  if (keys.size === 0) throw new Failure('There is nothing to publish.', 'refused');
  await requireUnchanged(target, brokerState);
  requireNoneUnfinished(target);
  const journal: Journal = {
    number: nextNumber(target),
    type: undoes === undefined ? 'publish' : 'rollback',
    undoes,
    address: addressOf(target.connection),
    startedAt: new Date().toISOString(),
    user: target.link.user,
    status: 'unfinished',
    info: target.link.broker.info,
    changes: changes.filter((change) => keys.has(keyOf(change))),
    remains: [],
  };
  return withHeartbeat(target, journal, runJournal(target, journal, onProgress, false));
}

/** Deals with a run that was cut short. Dismissing it needs no broker. */
export async function recover(target: Target, how: Recovery, onProgress: OnProgress): Promise<RunResult> {
  const journal = unfinishedAt(target);
  if (!journal) throw new Failure('No publish to this broker is unfinished.', 'refused');
  if (how === 'dismiss') return close(target, { ...journal, status: 'dismissed' });
  if (isOwnedByOtherProcess(journal)) requireNoneUnfinished(target);
  const { link } = target;
  if (!link) throw new Failure('Connect to the broker first.', 'refused');
  await link.broker.list(itemQueriesOf(journal));
  if (how === 'finish')
    return withHeartbeat(target, journal, runJournal({ ...target, link }, journal, onProgress, true));
  return close(target, await undo({ ...target, link }, journal, journal.changes.length, onProgress));
}
