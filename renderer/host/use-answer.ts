import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/failure';

export interface Answer<T> {
  /** The last answer. It stays while a newer one is on its way, so that views do not flicker. */
  value?: T;
  failure?: string;
  pending: boolean;
}

/** Asks again whenever `ask` changes, so wrap it in useCallback. Answers that come too late are dropped. */
export function useAnswer<T>(ask: () => Promise<T>, delay = 0): Answer<T> {
  const [last, setLast] = useState<{ ask: unknown; value?: T; failure?: string }>();
  useEffect(() => {
    let current = true;
    const timer = setTimeout(() => {
      ask().then(
        (value) => current && setLast({ ask, value }),
        (error: unknown) => current && setLast({ ask, failure: messageOf(error) }),
      );
    }, delay);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [ask, delay]);
  return { value: last?.value, failure: last?.failure, pending: last?.ask !== ask };
}
