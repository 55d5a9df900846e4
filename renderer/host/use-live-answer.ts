import { useEffect, useMemo, useState } from 'react';
import { onHostEvent } from './link';
import { useAnswer, type Answer } from './use-answer';

/** Like `useAnswer`, but it asks again whenever something was done on a broker. */
export function useLiveAnswer<T>(ask: () => Promise<T>): Answer<T> {
  const [news, setNews] = useState(0);
  useEffect(() => onHostEvent('publish.changed', () => setNews((count) => count + 1)), []);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- A new function is what makes it ask again.
  return useAnswer(useMemo(() => () => ask(), [ask, news]));
}
