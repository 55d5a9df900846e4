import type { ShadowProgress } from '../../../shared/api/traffic';
import { defaultClientId } from '../../../shared/engine/event';
import { ShadowTally } from '../../../shared/shadow/report';
import { policySetOfBroker, type ShadowInput } from '../../../shared/shadow/input';
import { subscriberNote } from '../../../shared/shadow/words';
import type { PolicySet } from '../../../shared/workspace/policy-set';
import type { Feed } from './feeds';
import { createPair, type Numbered } from './pair';

/** A shadow run. It goes on in the worker's background until its feed ends or it is stopped. */
export interface ShadowRun {
  /** Answers at the end, or after a moment with the totals so far. Rejects if the run failed. */
  progress(isWhole?: boolean): Promise<ShadowProgress>;
  stop(): void;
}

const progressMilliseconds = 250;
/** How many offenders and charts go with the totals so far. */
const liveRows = 100;

const withoutBehavior = (set: PolicySet): PolicySet => ({
  ...set,
  policies: set.policies.filter(({ kind }) => kind === 'data'),
});

const isNameless = ({ event }: Numbered): boolean => event.clientId === defaultClientId;

export function startShadowRun(input: ShadowInput, drafts: PolicySet, feed: Feed): ShadowRun {
  const { broker } = input;
  const published = broker ? policySetOfBroker(broker.info, broker.published) : { ...drafts, policies: [] };
  const drafted = broker ? policySetOfBroker(broker.info, broker.drafted) : drafts;
  const named = createPair(published, drafted);
  // A quota for each client would be used up at once by what looks like a single one.
  const nameless = createPair(withoutBehavior(published), withoutBehavior(drafted));
  const tally = new ShadowTally();
  for (const note of input.notes) tally.notes.add(note);
  const stopper = new AbortController();
  let share: number | undefined;
  let done = false;
  let failure: { error: unknown } | undefined;
  const waiting = new Set<() => void>();

  async function work({ signal } = stopper): Promise<void> {
    for await (const { events, skipped, notes = [], ...batch } of feed(signal)) {
      signal.throwIfAborted();
      tally.skipped += skipped;
      for (const note of notes) tally.notes.add(note);
      if (events.some(isNameless)) tally.notes.add(subscriberNote);
      await nameless.compare(events.filter(isNameless), tally, signal);
      await named.compare(
        events.filter((each) => !isNameless(each)),
        tally,
        signal,
      );
      share = batch.share;
    }
  }

  void work()
    .catch((error: unknown) => (failure = stopper.signal.aborted ? undefined : { error }))
    .finally(() => {
      named.close();
      nameless.close();
      done = true;
      for (const wake of waiting) wake();
    });

  return {
    async progress(isWhole = false) {
      if (!done && !isWhole)
        await new Promise<void>((resolve) => {
          const wake = (): void => void (waiting.delete(wake) && resolve());
          waiting.add(wake);
          setTimeout(wake, progressMilliseconds);
        });
      if (failure) throw failure.error;
      const rows = done || isWhole ? Infinity : liveRows;
      const [report, timeline] = [tally.report(rows), tally.overTime.timeline(rows)];
      return { report, offenderCount: tally.offenders.size, timeline, share, done };
    },
    stop: () => stopper.abort(),
  };
}
