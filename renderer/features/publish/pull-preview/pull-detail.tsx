import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { nameOf } from '../../../../shared/broker/broker-state';
import type { PullRow } from '../../../../shared/publish/pull-preview';
import { listOf, sentence } from '../../../../shared/text/wording';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { SmallButton } from '../../../ui/small-button';
import { FileDiff } from '../file-diff';
import { resolveConflict } from '../open-views';

interface Props {
  viewId: number;
  row: PullRow;
  /** The rows of what it uses. */
  needs: readonly PullRow[];
  /** The keys of all that is to be pulled, which the numbers of pinned versions depend on. */
  going: ReadonlySet<string>;
}

const namesOf = (rows: readonly PullRow[]): string => listOf(rows.map((row) => `the ${nameOf(row)}`));

export function PullDetail({ viewId, row, needs, going }: Props): ReactNode {
  const { key, action, reason, warning } = row;
  const only = [...new Set([...going, key])];
  const { data, error } = useLatestQuery(
    {
      queryKey: ['publish', 'pulled-files', viewId, key, only],
      queryFn: async () => ({ key, files: await api.publish.pulledFiles({ viewId, only, key }) }),
    },
    60,
  );
  const brought = needs.filter((need) => need.action === 'add' || need.action === 'update');
  const left = needs.filter((need) => !brought.includes(need) && !going.has(need.key));
  const files = data?.key === key ? data.files : undefined;
  const resolve = row.canResolve && <SmallButton run={() => resolveConflict(key)}>Resolve…</SmallButton>;
  return (
    <Stack component="section" aria-label="Item" h="100%" gap={0}>
      <Text size="xs" px="sm" py={6} style={{ overflowWrap: 'anywhere' }}>
        <b>{sentence(nameOf(row))}</b>{' '}
        <span className="dimmed">
          {files?.length === 1 &&
            `${files[0]?.path} is ${files[0]?.before === undefined ? 'added' : 'changed'}. `}
          {brought.length > 0 && `It brings ${namesOf(brought)}.`}
        </span>
      </Text>
      {action === 'overwrite' && (
        <Banner tone="bad" actions={resolve}>
          A tick replaces your unpublished edits. A copy stays in .sluice/recovery.
        </Banner>
      )}
      {action === 'restore' && (
        <Banner tone="accent">Its draft was deleted here. Pulling brings it back.</Banner>
      )}
      {left.length > 0 && (
        <Banner tone="warn">It also uses {namesOf(left)}, which will stay as it is here.</Banner>
      )}
      {action === 'update' &&
        files?.some(({ path, after }) => path.endsWith('.proto') && after === undefined) && (
          <Banner tone="warn" actions={resolve}>
            The broker's compiled descriptor replaces the .proto, which stays as a frozen version. To take the
            changes into the .proto, resolve it instead.
          </Banner>
        )}
      {warning && <Banner tone="warn">{warning}</Banner>}
      {action === 'skip' || error || files?.length === 0 ? (
        <Empty title="It cannot be pulled">
          {reason ?? error?.message ?? 'It pins a version that this workspace lacks. Tick what it uses too.'}
        </Empty>
      ) : (
        files && (
          <FileDiff
            key={key}
            label="The file, now and after the pull"
            files={files}
            titles={['Now', 'After the pull']}
          />
        )
      )}
    </Stack>
  );
}
