import { isPolicyKind, keyOf } from '../../shared/broker/broker-state';
import { messageOf } from '../../shared/failure';
import type { Problem } from '../../shared/problem';
import { actionOf, remainingDifference, renumber, type Change } from '../../shared/publish/change';
import type { OnProgress, RunResult } from '../../shared/publish/run';
import { describeStep } from '../../shared/publish/step';
import { mainFileOf } from '../../shared/schema/source';
import { countOf } from '../../shared/text/wording';
import { findDraft } from '../../shared/workspace/workspace';
import { errorDetailsOf } from '../brokers/broker-error';
import { journalsAt, runOf, writeJournal, type Journal } from './journal';
import { readBack, settledAfter } from './read-back';
import { recordDone, recordUndone } from './record-run';
import type { OnlineTarget, Target } from './target';
import { undoChanges } from './undo';
import { applyChange, unexpectedVersionsIn } from './write';
import { openWriteLog, type WriteLog } from './write-log';

/** Goes through a journal's steps. Once the first request is out, nothing here throws: the result tells all. */

export interface RunControl {
  onProgress: OnProgress;
  /** Ends the run after the step in hand, and has it undone. Its reason is a clause, such as "Sluice was closed". */
  signal?: AbortSignal;
}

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

/** A fault on this side must not hide what became of the broker. */
const faultsOf = (work: Promise<unknown>): Promise<string[]> =>
  work.then(
    () => [],
    (error: unknown) => [`The workspace could not note all of it. ${messageOf(error)}`],
  );

async function close(target: Target, ended: Journal, log: WriteLog): Promise<RunResult> {
  const journal = { ...ended, pid: undefined, writes: log.text() };
  const result = { ...runOf(journal), problems: [] };
  try {
    await writeJournal(target, journal);
  } catch (error) {
    const way = journal.status === 'done' ? 'finish' : 'undo';
    const note = `The history still lists it as unfinished. ${messageOf(error)} Once that is mended, ${way} it.`;
    return { ...result, remains: [...result.remains, note], isUnrecorded: true };
  }
  await log.remove();
  return result;
}

async function undo(
  target: OnlineTarget,
  journal: Journal,
  log: WriteLog,
  onProgress: OnProgress,
): Promise<RunResult> {
  const { isComplete, remains, restored } = await undoChanges(target.link, journal.changes, log, onProgress);
  remains.push(...(await faultsOf(recordUndone(target, journal, restored))));
  target.link.audit(`${isComplete ? 'Undid' : 'Could not undo all of'} ${journal.type} ${journal.number}`);
  return close(target, { ...journal, status: isComplete ? 'undone' : 'unfinished', remains }, log);
}

export const undoJournal = async (
  target: OnlineTarget,
  journal: Journal,
  { onProgress }: RunControl,
): Promise<RunResult> => undo(target, journal, await openWriteLog(target, journal, true), onProgress);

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

export async function runJournal(
  target: OnlineTarget,
  opened: Journal,
  { onProgress, signal }: RunControl,
  isResumed: boolean,
): Promise<RunResult> {
  const { link } = target;
  const journal = { ...opened, pid: process.pid, failure: undefined, remains: [] };
  const total = journal.changes.length;
  const log = await openWriteLog(target, journal, isResumed);
  await writeJournal(target, journal);
  link.audit(
    `${isResumed ? 'Resumed' : 'Started'} ${journal.type} ${journal.number}, with ${countOf(total, 'change')}`,
  );
  let settledAt = 0;
  for (let done = 0; done < total; done++) {
    if (signal?.aborted) {
      const failure = `It was stopped after ${done} of ${countOf(total, 'step')}, since ${String(signal.reason)}.`;
      return undo(target, { ...journal, failure }, log, onProgress);
    }
    const change = journal.changes[done] as Change;
    const label = describeStep({ ...change, action: actionOf(journal.info, change) });
    onProgress({ phase: 'publish', done, total, label });
    try {
      const began = performance.now();
      const wasSent = log.at(done) === 'sent';
      if (!wasSent) await log.set(done, 'none');
      const note = (isSent: boolean): Promise<void> => log.set(done, isSent || wasSent ? 'sent' : 'none');
      const after = await applyChange(link, change, { isResumed: wasSent, note });
      settledAt = Math.max(settledAt, settledAfter(began));
      journal.changes[done] = { ...change, after };
      const surprises = unexpectedVersionsIn(change, after);
      if (surprises.size === 0) continue;
      journal.changes = renumber(journal.changes, change, surprises);
      await writeJournal(target, journal);
    } catch (error) {
      const failure = `Step ${done + 1} of ${total}, ${label}, failed. ${messageOf(error)}`;
      const result = await undo(target, { ...journal, failure }, log, onProgress);
      return { ...result, problems: problemsOf(target, change, error) };
    }
  }
  onProgress({ phase: 'publish', done: total - 1, total, label: 'read it back' });
  const { remains, contested, lost } = await readBack(link, journal, settledAt);
  link.audit(`Finished ${journal.type} ${journal.number}`);
  const record = async (): Promise<void> => {
    remains.push(...tracesOf(target, journal));
    await recordDone(target, journal, lost);
  };
  remains.push(...(await faultsOf(record())));
  const ended = { ...journal, status: 'done' as const, remains };
  return close(target, contested.length > 0 ? { ...ended, contested } : ended, log);
}
