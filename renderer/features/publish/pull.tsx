import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { keyOf, nameOf } from '../../../shared/broker/broker-state';
import { describeCopy, type Pulled, type PullRequest } from '../../../shared/publish/pull';
import { countOf } from '../../../shared/text/wording';
import { openPage } from '../../frame/layout';
import { api } from '../../host/link';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notify';
import { flush } from '../../workspace/autosave';
import { planAgain } from './store';

const maxListed = 100;

function SkippedItems({
  summary,
  skipped,
  close,
}: {
  summary: string;
  skipped: Pulled[];
  close: () => void;
}): ReactNode {
  return (
    <Stack gap="xs">
      <Text>
        {summary} {countOf(skipped.length, 'item was', 'items were')} left alone:
      </Text>
      {skipped.slice(0, maxListed).map((item) => (
        <Text key={nameOf(item)} size="xs">
          <b>{nameOf(item)}</b>: {item.reason}
        </Text>
      ))}
      <Group justify="flex-end">
        <Button
          data-autofocus
          onClick={() => {
            close();
            openPage('publish');
          }}
        >
          Review changes
        </Button>
      </Group>
    </Stack>
  );
}

export async function pull({ only, overwrite }: PullRequest = {}): Promise<void> {
  await flush();
  const items = await api.publish.pull({ only: only && [...only], overwrite });
  planAgain();
  const skipped = items.filter((item) => item.outcome === 'kept' && (only?.includes(keyOf(item)) ?? true));
  const taken = items.filter(({ outcome }) => outcome !== 'kept').length;
  const summary = taken > 0 ? `Pulled ${countOf(taken, 'item')}.` : 'Nothing new was pulled.';
  if (skipped.length === 0 || only)
    notify(skipped[0]?.reason ?? [summary, ...items.flatMap((item) => describeCopy(item) ?? [])].join(' '));
  else
    await showDialog('Pull', (close) => <SkippedItems summary={summary} skipped={skipped} close={close} />);
}
