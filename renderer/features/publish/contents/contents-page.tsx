import { Button, Group, Stack, Text } from '@mantine/core';
import { useMemo, useRef, type ReactNode } from 'react';
import type { Listing } from '../../../../shared/api/publish';
import type { ContentRow } from '../../../../shared/publish/contents';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { flush } from '../../../workspace/autosave';
import { useBrokers } from '../../brokers';
import { BesideTable, FilterAndRefresh, NoMatch } from '../item-panes';
import { ItemTable } from '../item-table';
import { review } from '../open-review';
import { previewPull, useViews } from '../open-views';
import classes from '../publish.module.css';
import { withText } from '../step-filter';
import { planAgain, refreshSoon, usePublish } from '../store';
import { Unanswered, WhenConnected } from '../when-connected';
import { actionsOf, publishRows, pullRows } from './actions';
import { ContentDetail } from './content-detail';
import { StateFilter } from './state-filter';
import { StateTag } from './state-tag';

type Settings = ReturnType<typeof useViews.getState>['contents'];

const set = (some: Partial<Settings>): void =>
  useViews.setState(({ contents }) => ({ contents: { ...contents, ...some } }));

interface Props {
  listing: Listing<ContentRow>;
  isStale: boolean;
}

function ContentsView({ listing: { rows, viewId, warning }, isStale }: Props): ReactNode {
  const name = useBrokers(({ chosen }) => chosen);
  const { text, state, key, ticked } = useViews(({ contents }) => contents);
  const found = useMemo(() => withText(rows, text), [rows, text]);
  const listed = useMemo(() => found.filter((row) => !state || row.state === state), [found, state]);
  const shown = listed.find((row) => row.key === key) ?? listed[0];
  // A tick that the filter hides does nothing.
  const chosen = listed.filter((row) => ticked.has(row.key));
  const toPull = chosen.filter((row) => row.canPull && row.state !== 'changed-here');
  const toPublish = chosen.filter((row) => row.canPublish);
  const counted = (some: ContentRow[]): string =>
    chosen.length > 0 ? ` ${some.length.toLocaleString('en-US')}` : '';

  function tick(some: readonly ContentRow[], isTicked: boolean): void {
    const next = new Set(ticked);
    for (const row of some) next[isTicked ? 'add' : 'delete'](row.key);
    set({ ticked: next });
  }

  const table = (
    <ItemTable
      label="Drafts and broker"
      rows={listed}
      shown={shown}
      onShow={(row) => set({ key: row.key })}
      onActivate={(row) => actionsOf(row)[0]?.run()}
      isTicked={(row) => ticked.has(row.key)}
      onTick={tick}
      lastColumn="State"
    >
      {(row) => <StateTag state={row.state} />}
    </ItemTable>
  );
  return (
    <Stack h="100%" gap={0} aria-busy={isStale}>
      <Group className={classes.header} gap="xs" wrap="nowrap">
        <Text component="h2" fw={700} flex={1} truncate>
          Drafts and {name}
        </Text>
        <FilterAndRefresh text={text} onChange={(typed) => set({ text: typed })} />
        <Button
          variant="default"
          disabled={chosen.length > 0 && toPull.length === 0}
          onClick={() => (chosen.length > 0 ? pullRows(toPull) : previewPull())}
        >
          Pull{counted(toPull) || ' all'}…
        </Button>
        <Button
          variant="default"
          disabled={chosen.length > 0 && toPublish.length === 0}
          onClick={() => (chosen.length > 0 ? publishRows(toPublish) : review())}
        >
          Publish{counted(toPublish) || ' all'}…
        </Button>
      </Group>
      {warning && <Banner tone="warn">{warning}</Banner>}
      {rows.length > 0 && rows.every((row) => row.state === 'only-here') && (
        <Banner tone="accent">{name} holds nothing yet. Publish the drafts to fill it.</Banner>
      )}
      {rows.length > 0 && (
        <StateFilter rows={found} state={state} onChange={(next) => set({ state: next })} />
      )}
      <div style={{ flex: 1, minHeight: 0 }}>
        {shown ? (
          <BesideTable table={table}>
            <ContentDetail viewId={viewId} row={shown} />
          </BesideTable>
        ) : rows.length > 0 ? (
          <NoMatch onClear={() => set({ text: '', state: undefined })} />
        ) : (
          <Empty title={`${name} holds nothing, and there are no drafts`}>
            Add a policy or schema with the + in the explorer, and publish it.
          </Empty>
        )}
      </div>
    </Stack>
  );
}

function Contents(): ReactNode {
  const revision = usePublish((state) => state.revision);
  const audited = useRef<number>(undefined);
  const { data, error, isPending } = useLatestQuery(
    {
      queryKey: ['publish', 'contents', revision],
      meta: { refetchOn: 'publish.changed' },
      async queryFn() {
        const isGlance = audited.current === revision;
        audited.current = revision;
        await flush();
        // The explorer's marks go by what was last read.
        return api.publish.contents({ isGlance }).finally(refreshSoon);
      },
    },
    50,
  );
  return data ? (
    <ContentsView listing={data} isStale={isPending} />
  ) : (
    <Unanswered error={error} retry={planAgain} />
  );
}

export const ContentsPage = (): ReactNode => (
  <WhenConnected>
    <Contents />
  </WhenConnected>
);
