import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { shorten } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { flush } from '../../workspace/autosave';

const shownLength = 50_000;

/** The document that would be written, and what it leaves out. */
export function AsyncApiPreview({ out }: { out: string }): ReactNode {
  const name = /\.json$/i.test(out) ? 'preview.json' : 'preview.yaml';
  const { data, error } = useLatestQuery(
    {
      queryKey: ['exchange', 'previewAsyncApi', name],
      queryFn: () => flush().then(() => api.exchange.previewAsyncApi({ out: name })),
    },
    0,
  );
  if (error)
    return (
      <Text role="alert" size="xs" c="var(--bad)">
        {error.message}
      </Text>
    );
  return (
    <Stack
      role="group"
      aria-label="Preview"
      tabIndex={0}
      gap={4}
      h={170}
      p={8}
      fz="xs"
      style={{ overflow: 'auto', border: '1px solid var(--line)', borderRadius: 4 }}
    >
      {data?.notes.map((note) => (
        <span key={note} className="dimmed">
          {note}
        </span>
      ))}
      <pre className="mono" style={{ margin: 0 }}>
        {data ? shorten(data.text, shownLength) : 'Writing…'}
      </pre>
    </Stack>
  );
}
