import { Button, Group, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { Listing } from '../../../../shared/api/publish';
import { undoesEdits, withNeeded, type PullRow } from '../../../../shared/publish/pull-preview';
import { countOf } from '../../../../shared/text/wording';
import { useViewCommands } from '../../../frame/view-commands';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { SmallButton } from '../../../ui/small-button';
import { Tag, type Tone } from '../../../ui/tag';
import { useBrokers } from '../../brokers';
import { BesideTable, FilterAndRefresh, NoMatch } from '../item-panes';
import { ItemTable } from '../item-table';
import { previewPull, showContents } from '../open-views';
import classes from '../publish.module.css';
import { withText } from '../step-filter';
import { PullDetail } from './pull-detail';

interface Props {
  listing: Listing<PullRow>;
  /** The items that it was opened for. Empty for all. */
  asked: readonly string[];
  isStale: boolean;
  isPulling: boolean;
  /** Why the last attempt pulled nothing. */
  refusal?: string;
  onPull: (only: string[]) => void;
}

const tones: Record<PullRow['action'], Tone> = {
  add: 'good',
  update: 'accent',
  overwrite: 'bad',
  restore: 'warn',
  skip: 'plain',
};

export function PullView({ listing, asked, isStale, isPulling, refusal, onPull }: Props): ReactNode {
  const { viewId } = listing;
  const name = useBrokers(({ chosen }) => chosen);
  const [text, setText] = useState('');
  const [shownKey, setShownKey] = useState<string>();
  const [choices, setChoices] = useState<ReadonlyMap<string, { isTicked: boolean; viewId: number }>>(
    new Map(),
  );

  const { rows, going, needed } = useMemo(() => {
    const wanted = new Set(asked);
    const isWanted = ({ key }: PullRow): boolean => wanted.size === 0 || wanted.has(key);
    const used = new Set(listing.rows.filter(isWanted).flatMap(({ needs }) => needs));
    const rows = listing.rows.filter((row) => isWanted(row) || used.has(row.key));
    function isChosen(row: PullRow): boolean {
      const choice = choices.get(row.key);
      // Consent to lose edits is for the content that was shown.
      if (choice && (!choice.isTicked || !undoesEdits(row) || choice.viewId === viewId))
        return choice.isTicked;
      return undoesEdits(row) ? row.action === 'restore' && wanted.has(row.key) : isWanted(row);
    }
    const going = withNeeded(rows, new Set(rows.filter(isChosen).map(({ key }) => key)));
    return { rows, going, needed: new Set(rows.flatMap(({ key, needs }) => (going.has(key) ? needs : []))) };
  }, [listing, viewId, asked, choices]);
  const listed = useMemo(() => withText(rows, text), [rows, text]);
  const shown = listed.find(({ key }) => key === shownKey) ?? listed[0];
  const hidden = going.size - listed.filter(({ key }) => going.has(key)).length;
  const overwritten = rows.filter(({ key, action }) => action === 'overwrite' && going.has(key)).length;
  const skipped = rows.filter(({ action }) => action === 'skip').length;
  const more = listing.rows.length - rows.length;

  const table = (
    <ItemTable
      label="What a pull takes"
      rows={listed}
      shown={shown}
      onShow={({ key }) => setShownKey(key)}
      isTicked={({ key }) => going.has(key)}
      lockOf={(row) =>
        row.reason ?? (needed.has(row.key) && !undoesEdits(row) ? 'A ticked policy uses it.' : undefined)
      }
      goesInBulk={(row) => row.action !== 'skip' && !undoesEdits(row)}
      onTick={(some, isTicked) =>
        setChoices(new Map([...choices, ...some.map(({ key }) => [key, { isTicked, viewId }] as const)]))
      }
      lastColumn="Pull"
    >
      {({ action }) => <Tag tone={tones[action]}>{action}</Tag>}
    </ItemTable>
  );
  const cautions = [
    hidden > 0 && `${countOf(hidden, 'hidden item is', 'hidden items are')} pulled too.`,
    overwritten > 0 && `The unpublished edits of ${countOf(overwritten, 'draft')} will be replaced.`,
    skipped > 0 && `${countOf(skipped, 'item')} of the broker's cannot be pulled.`,
    listing.warning,
  ].filter(Boolean);
  useViewCommands([
    {
      id: 'pull.ticked',
      title: 'Pull the ticked items',
      enabled: () => !isStale && !isPulling && going.size > 0,
      run: () => onPull([...going]),
    },
  ]);

  return (
    <Stack h="100%" gap={0} aria-busy={isStale}>
      <Group className={classes.header} gap="xs" wrap="nowrap">
        <Text component="h2" fw={700} flex={1} truncate>
          Pull from {name}
        </Text>
        {more > 0 && (
          <Button variant="default" onClick={() => previewPull()}>
            Show {more.toLocaleString('en-US')} more
          </Button>
        )}
        <FilterAndRefresh text={text} onChange={setText} />
        {rows.length > 0 && (
          // The second half of a double click could land on the next preview.
          <Button
            disabled={isStale || going.size === 0}
            loading={isPulling}
            onClick={({ detail }) => detail < 2 && onPull([...going])}
          >
            Pull {countOf(going.size, 'item')}
          </Button>
        )}
      </Group>
      {refusal && <Banner tone="bad">{refusal}</Banner>}
      {cautions.length > 0 && <Banner tone="warn">{cautions.join(' ')}</Banner>}
      <div style={{ flex: 1, minHeight: 0 }}>
        {shown ? (
          <BesideTable table={table}>
            <PullDetail
              {...{ viewId, going }}
              row={shown}
              needs={rows.filter(({ key }) => shown.needs.includes(key))}
            />
          </BesideTable>
        ) : rows.length > 0 ? (
          <NoMatch onClear={() => setText('')} />
        ) : (
          <Empty
            title="There is nothing to pull"
            actions={<SmallButton run={() => showContents()}>Compare with the broker</SmallButton>}
          >
            {more > 0
              ? 'What you chose is already as the broker has it.'
              : `${name} has nothing that the drafts lack.`}
          </Empty>
        )}
      </div>
    </Stack>
  );
}
