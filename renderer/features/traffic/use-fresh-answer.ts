import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../shared/failure';

/**
 * Like `useAnswer`, for questions that change faster than they are answered: one is under way at a time, every
 * answer is shown, and the newest question is asked next. So is the same one, while `goesOn` holds for its answer.
 */
export function useFreshAnswer<T>(
  ask: () => Promise<T>,
  goesOn?: (value: T) => boolean,
): { value?: T; failure?: string } {
  const [answer, setAnswer] = useState<{ value?: T; failure?: string }>({});
  const turns = useRef<{ next?: () => Promise<T>; isBusy: boolean; isMounted: boolean }>({
    isBusy: false,
    isMounted: true,
  });
  useEffect(() => {
    const state = turns.current;
    async function work(): Promise<void> {
      state.isBusy = true;
      for (let asking; state.isMounted && (asking = state.next);) {
        state.next = undefined;
        try {
          const value = await asking();
          setAnswer({ value });
          if (goesOn?.(value)) state.next ??= asking;
        } catch (error) {
          setAnswer({ failure: messageOf(error) });
        }
      }
      state.isBusy = false;
    }
    state.next = ask;
    state.isMounted = true;
    if (!state.isBusy) void work();
    return () => void (state.isMounted = false);
  }, [ask, goesOn]);
  return answer;
}
