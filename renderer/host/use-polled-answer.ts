import { useCallback, useEffect, useState } from 'react';
import { useAnswer, type Answer } from './use-answer';

const pollMilliseconds = 1000;

/**
 * Like `useAnswer`, but it asks again a second after each answer, and on `refresh`.
 * `isRepeat` tells `ask` that the user did not cause it.
 */
export function usePolledAnswer<T>(
  ask: (isRepeat: boolean) => Promise<T>,
  polls = true,
): Answer<T> & { refresh: () => void } {
  const [round, setRound] = useState<{ repeats?: unknown }>({});
  const answer = useAnswer(useCallback(() => ask(round.repeats === ask), [ask, round]));
  useEffect(() => {
    if (!polls || answer.pending) return;
    const timer = setTimeout(() => setRound({ repeats: ask }), pollMilliseconds);
    return () => clearTimeout(timer);
  }, [ask, polls, answer.pending]);
  return { ...answer, refresh: useCallback(() => setRound({}), []) };
}
