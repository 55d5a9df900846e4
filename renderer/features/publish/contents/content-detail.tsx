import { Button, Group, Stack, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { ContentRow } from '../../../../shared/publish/contents';
import { mergeFile, type FileSides } from '../../../../shared/publish/sides';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { FileDiff } from '../file-diff';
import { actionsOf } from './actions';

/** It is laid out like the draft, so that only what it says stands out, unless the layout is all that differs. */
function theirText(file: FileSides, isSame: boolean): string | undefined {
  const text = mergeFile({ ...file, base: undefined }, false).resultOf(() => 'there');
  return text === file.here && !isSame ? file.there : text;
}

export function ContentDetail({ viewId, row }: { viewId: number; row: ContentRow }): ReactNode {
  const { key, id, state, note, version } = row;
  const { data: sides, error } = useLatestQuery(
    { queryKey: ['publish', 'sides', viewId, key], queryFn: () => api.publish.sides({ viewId, key }) },
    60,
  );
  const files = useMemo(
    () =>
      sides?.files.map((file) => ({
        path: file.name,
        before: file.here,
        after: theirText(file, sides.state === 'same'),
      })),
    [sides],
  );
  const onBroker = version === undefined ? 'On the broker' : `On the broker, version ${version}`;
  return (
    <Stack component="section" aria-label="Item" h="100%" gap={0}>
      <Group px="sm" py={5} gap={6} justify="flex-end">
        <Text size="xs" fw={600} flex="1 1 60px" truncate title={id}>
          {id}
        </Text>
        {actionsOf(row).map(({ title, run }, at) => (
          <Button
            key={title}
            size="compact-xs"
            variant={at === 0 && state !== 'same' ? 'filled' : 'default'}
            onClick={run}
          >
            {title}
          </Button>
        ))}
      </Group>
      {note && <Banner tone={state === 'conflict' ? 'bad' : 'accent'}>{note}</Banner>}
      {error ? (
        <Empty title="Its content cannot be shown">{error.message}</Empty>
      ) : (
        sides?.key === key &&
        files && (
          <FileDiff
            isComparison
            label="The draft and the broker"
            files={files}
            titles={['The draft', onBroker]}
          />
        )
      )}
    </Stack>
  );
}
