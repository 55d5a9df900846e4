import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { keyOf, nameOf } from '../../../shared/broker/broker-state';
import { describeCopy, warningsOf, type Pulled, type PullRequest } from '../../../shared/publish/pull';
import { countOf, sentence } from '../../../shared/text/wording';
import { openPage } from '../../frame/layout';
import { api } from '../../host/link';
import { Banner } from '../../ui/banner';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notify';
import { flush } from '../../workspace/autosave';
import { planAgain, usePublish } from './store';

const maxListed = 100;

interface ReportProps {
  summary: string;
  kept: Pulled[];
  warnings: string[];
  close: () => void;
}

function PullReport({ summary, kept, warnings, close }: ReportProps): ReactNode {
  const skipped = kept.filter((item) => item.skipped);
  const edited = kept.filter((item) => !item.skipped);
  const lines = (items: Pulled[]): ReactNode =>
    items.slice(0, maxListed).map((item) => (
      <Text key={nameOf(item)} size="xs">
        <b>{nameOf(item)}</b>: {item.reason}
      </Text>
    ));
  return (
    <Stack gap="xs">
      <Text>
        {summary} {edited.length > 0 && `${countOf(edited.length, 'item was', 'items were')} left alone:`}
      </Text>
      {lines(edited)}
      {skipped.length > 0 && (
        <Banner tone="bad">
          {countOf(skipped.length, 'item')} of the broker's could not be pulled:
          {lines(skipped)}
        </Banner>
      )}
      {warnings.map((warning) => (
        <Banner key={warning} tone="warn">
          {sentence(warning)}
        </Banner>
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

export async function report(items: Pulled[], only?: readonly string[]): Promise<void> {
  planAgain();
  const kept = items.filter(
    (item) => item.outcome === 'kept' && (item.skipped ?? only?.includes(keyOf(item)) ?? true),
  );
  const warnings = warningsOf(items);
  const taken = items.filter(({ outcome }) => outcome !== 'kept').length;
  const summary = [
    taken > 0 ? `Pulled ${countOf(taken, 'item')}.` : 'Nothing new was pulled.',
    ...items.flatMap((item) => describeCopy(item) ?? []),
  ].join(' ');
  if (warnings.length > 0 || kept.some(({ skipped }) => skipped ?? !only))
    await showDialog('Pull', (close) => <PullReport {...{ summary, kept, warnings, close }} />);
  else notify(kept[0]?.reason ?? summary);
}

export async function pull({ only, overwrite }: PullRequest = {}): Promise<void> {
  await flush();
  await report(await api.publish.pull({ only: only && [...only], overwrite }), only);
}

/** Without a number, they follow the last rollback. */
export async function restoreDrafts(number?: number): Promise<void> {
  await flush();
  const items = await api.publish.restoreDrafts({ number });
  usePublish.setState({ outcome: undefined });
  await report(items);
}
