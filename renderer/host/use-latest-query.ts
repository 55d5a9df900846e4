import { useDebouncedValue } from '@mantine/hooks';
import { hashKey, skipToken, useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { useState } from 'react';

export interface LatestQuery<T> {
  data?: T;
  error?: Error;
  /** Whether `data` and `error` still belong to an earlier key. */
  isPending: boolean;
}

/**
 * `useQuery` for a key that changes as the user types. The last result stays until the next one arrives.
 * `keepPreviousData` is not enough: it drops the last error and shows the data from before it.
 */
export function useLatestQuery<T>(options: UseQueryOptions<T>, debounce = 0): LatestQuery<T> {
  const hash = hashKey(options.queryKey);
  const [settled] = useDebouncedValue(debounce > 0 ? hash : undefined, debounce);
  const query = useQuery(debounce === 0 || settled === hash ? options : { ...options, enabled: false });
  const isPending = query.isPending && options.queryFn !== skipToken;
  const error = query.error ?? undefined;
  const data = error ? undefined : query.data;
  const [last, setLast] = useState({ data, error });
  if (!isPending && (last.data !== data || last.error !== error)) setLast({ data, error });
  return { ...last, isPending };
}

/** For a key that changes faster than the host answers: the newest waits for the running one, so results keep coming. */
export function useThrottledQuery<T>(options: UseQueryOptions<T>): LatestQuery<T> {
  const [running, setRunning] = useState(options);
  const query = useLatestQuery(running);
  if (!query.isPending && hashKey(running.queryKey) !== hashKey(options.queryKey)) setRunning(options);
  return query;
}
