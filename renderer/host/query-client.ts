import { QueryClient, type Query } from '@tanstack/react-query';
import { onHostEvent } from './link';

declare module '@tanstack/react-query' {
  interface Register {
    queryMeta: { refetchOn?: 'publish.changed' };
  }
}

/** The host is local, so the defaults that suit a web server are off. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      networkMode: 'always',
      retry: false,
      refetchOnWindowFocus: false,
      refetchIntervalInBackground: true,
      // A result goes with its view, so none can come back under another workspace or broker.
      gcTime: 0,
      // Results can be megabytes, which are not worth comparing.
      structuralSharing: false,
    },
  },
});

onHostEvent('publish.changed', () => {
  const filter = { predicate: ({ meta }: Query) => meta?.refetchOn === 'publish.changed' };
  // Invalidation alone would settle for a first fetch that began before the event.
  void queryClient.cancelQueries(filter).then(() => queryClient.invalidateQueries(filter));
});
