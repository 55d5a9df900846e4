import { keyOf, nameOf, type BrokerEntry } from '../../shared/broker/broker-state';
import { sameVersions } from '../../shared/dialects/content';
import { messageOf } from '../../shared/failure';
import {
  inDependencyOrder,
  inverseOf,
  isWrittenBy,
  renumber,
  remainingDifference,
  type Change,
} from '../../shared/publish/change';
import type { OnProgress } from '../../shared/publish/run';
import { errorDetailsOf } from '../brokers/broker-error';
import type { Link } from '../brokers/link';
import { applyChange, unexpectedVersionsIn } from './write';
import type { WriteLog } from './write-log';

interface Undone {
  /** Whether nothing is left that trying again could take back. */
  isComplete: boolean;
  remains: string[];
  /** The versions of each item that is as it was, by key. */
  restored: Map<string, readonly BrokerEntry[]>;
}

/** Takes back what this run wrote of these changes, and the broker still holds. It goes on past a refusal, and never throws. */
export async function undoChanges(
  link: Link,
  changes: readonly Change[],
  log: WriteLog,
  onProgress: OnProgress,
): Promise<Undone> {
  const { info } = link.broker;
  const result: Undone = { isComplete: true, remains: [], restored: new Map() };
  const originals = new Map(changes.map((change) => [keyOf(change), change]));
  /** Once the broker is gone, each further request would only wait out its own retries. */
  let gone: unknown;

  function noteIfGone(error: unknown): void {
    if (errorDetailsOf(error).isUnreachable) gone = error;
  }

  async function attempt(change: Change, describe: string, work: () => Promise<void>): Promise<void> {
    let failure = gone;
    if (!gone) await work().catch((error: unknown) => (failure = error));
    if (!failure) return;
    noteIfGone(failure);
    result.isComplete = false;
    result.remains.push(`The ${nameOf(change)} ${describe}. ${messageOf(failure)}`);
  }

  function noteRestored(key: string, now: readonly BrokerEntry[]): void {
    const original = originals.get(key);
    const trace = original && remainingDifference(original, now);
    if (trace) result.remains.push(trace);
    result.restored.set(key, now);
  }

  let inverses: Change[] = [];
  for (const [index, change] of [...changes.entries()].reverse()) {
    if (log.at(index) === 'pending') continue;
    const theirs = `The ${nameOf(change)} was changed by someone else, and was left as they have it.`;
    if (log.at(index) === 'none') {
      const now = gone
        ? undefined
        : await link.broker.read(change).catch((error: unknown) => void noteIfGone(error));
      if (now && !sameVersions(info, change.kind, now, change.before)) result.remains.push(theirs);
      continue;
    }
    const unknown = change.after
      ? change.target.length > 0
        ? 'still has the new content'
        : 'is still deleted'
      : 'may or may not have changed';
    await attempt(change, unknown, async () => {
      const now = await link.broker.read(change);
      const inverse = inverseOf(info, change, now);
      if (!inverse) noteRestored(keyOf(change), now);
      else if (isWrittenBy(info, change, now)) inverses.push(inverse);
      else result.remains.push(theirs);
    });
  }
  inverses = inDependencyOrder(inverses);
  for (let done = 0; done < inverses.length; done++) {
    const inverse = inverses[done] as Change;
    onProgress({ phase: 'undo', done, total: inverses.length, label: `restore ${nameOf(inverse)}` });
    const state =
      inverse.before.length === 0
        ? 'is missing from the broker'
        : inverse.target.length === 0
          ? 'is still on the broker'
          : 'could not be put back as it was';
    await attempt(inverse, state, async () => {
      const after = await applyChange(link, inverse);
      const surprises = unexpectedVersionsIn(inverse, after);
      if (surprises.size > 0) inverses = renumber(inverses, inverse, surprises);
      noteRestored(keyOf(inverse), after);
    });
  }
  return result;
}
