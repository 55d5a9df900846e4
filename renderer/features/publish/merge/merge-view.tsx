import { Button, Group, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { nameOf } from '../../../../shared/broker/broker-state';
import { defaultPick, type Choice, type Difference } from '../../../../shared/merge/difference';
import { mergeItem, type MergedFile, type Sides } from '../../../../shared/publish/sides';
import { countOf } from '../../../../shared/text/wording';
import { useViewCommands } from '../../../frame/view-commands';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { SmallButton } from '../../../ui/small-button';
import { Split } from '../../../ui/split';
import { VirtualList } from '../../../ui/virtual-list';
import { FileDiff } from '../file-diff';
import { previewPull, useViews } from '../open-views';
import classes from '../publish.module.css';
import { DifferenceCard } from './difference-card';

interface Props {
  sides: Sides;
  isBusy: boolean;
  /** Why the last attempt wrote nothing. */
  refusal?: string;
  onApply: (picks: [id: string, Choice][]) => void;
}

const baseWords: Record<NonNullable<Sides['baseFrom']>, string> = {
  record: 'Base is what the draft and the broker last agreed on.',
  version: 'Base is the last version that the workspace and the broker both have.',
  git: "Base is the last commit that this checkout shares with the broker's side.",
};

const signatureOf = (difference: Difference): string => JSON.stringify(difference);

function firstDifference(one: MergedFile[], other: MergedFile[]): { path: string; line: number } | undefined {
  const at = one.findIndex(({ text }, index) => text !== other[index]?.text);
  const [lines = [], otherLines = []] = [one, other].map((files) => files[at]?.text?.split('\n'));
  const line = lines.findIndex((text, index) => text !== otherLines[index]) + 1;
  return one[at] && { path: one[at].name, line: line || lines.length || 1 };
}

export function MergeView({ sides, isBusy, refusal, onApply }: Props): ReactNode {
  const { key, files, baseFrom, whole, obstacle, warnings, lacks } = sides;
  const merge = useMemo(() => mergeItem(sides), [sides]);
  // What must be picked comes first, so that none of it is out of sight.
  const differences = useMemo(
    () => merge.differences.toSorted((a, b) => Number(b.changed === 'both') - Number(a.changed === 'both')),
    [merge],
  );
  const picks = useViews((views) => views.picks.get(key));
  const pickOf = (difference: Difference): Choice | undefined =>
    picks?.get(signatureOf(difference)) ?? defaultPick(difference);
  const open = differences.filter((difference) => !pickOf(difference)).length;
  const result = merge
    .resultOf((difference) => pickOf(difference) ?? 'here')
    .map(({ name, text }, at) => ({ path: name, before: files[at]?.here, after: text }));

  const [place, setPlace] = useState<{ path: string; line: number }>();

  /** The result scrolls to where this difference is. */
  function follow(difference: Difference): void {
    const resultWith = (choice: Choice) =>
      merge.resultOf((each) => (each === difference ? choice : (pickOf(each) ?? 'here')));
    setPlace(firstDifference(resultWith('here'), resultWith('there')));
  }

  function pick(some: readonly Difference[], choice: Choice): void {
    const next = new Map([...(picks ?? []), ...some.map((each) => [signatureOf(each), choice] as const)]);
    useViews.setState((views) => ({ picks: new Map(views.picks).set(key, next) }));
  }

  const canApply = !isBusy && open === 0 && !obstacle;
  const apply = (): void => onApply(differences.map((each) => [each.id, pickOf(each) ?? 'here']));
  useViewCommands([
    { id: 'merge.mine', title: 'Merge: take all mine', run: () => pick(differences, 'here') },
    { id: 'merge.theirs', title: 'Merge: take all theirs', run: () => pick(differences, 'there') },
    { id: 'merge.apply', title: 'Merge: apply', enabled: () => canApply, run: apply },
  ]);

  const preview = (
    <Stack component="section" aria-label="Result" h="100%" gap={0} pt={files.length > 1 ? 6 : 0}>
      <FileDiff
        label="The draft, now and after the merge"
        files={result}
        place={place}
        titles={['The draft now', 'The result']}
      />
    </Stack>
  );
  return (
    <Stack h="100%" gap={0} aria-busy={isBusy}>
      <Group className={classes.header} gap="xs" wrap="nowrap">
        <Text component="h2" fw={700} flex={1} truncate>
          Resolve {nameOf(sides)}
        </Text>
        <Button variant="default" onClick={() => pick(differences, 'here')}>
          Take all mine
        </Button>
        <Button variant="default" onClick={() => pick(differences, 'there')}>
          Take all theirs
        </Button>
        <Button disabled={!canApply} onClick={({ detail }) => detail < 2 && apply()}>
          Apply
        </Button>
      </Group>
      {(refusal ?? obstacle) && <Banner tone="bad">{obstacle ?? refusal}</Banner>}
      {!baseFrom && (
        <Banner tone="warn">
          No base is known: this workspace and the broker never agreed on it. So Sluice cannot tell who
          changed what, and each difference must be picked.
        </Banner>
      )}
      {warnings.length > 0 && (
        <Banner
          tone="warn"
          actions={
            lacks.length > 0 && <SmallButton run={() => previewPull(lacks)}>Pull that first…</SmallButton>
          }
        >
          {warnings.join(' ')}
        </Banner>
      )}
      <div style={{ flex: 1, minHeight: 0 }}>
        <Split label="Resize the result" side="right" size={400} min={200} maxIfCramped={240} pane={preview}>
          <Stack h="100%" gap={0}>
            <Text role="status" size="xs" px="sm" py={6} style={{ borderBottom: '1px solid var(--line)' }}>
              <b>
                {countOf(differences.length, 'difference')},{' '}
                {open > 0 ? `${open} left to pick` : 'ready to apply'}.
              </b>{' '}
              <span className="dimmed">
                {whole && `${whole} One side is taken whole. `}
                {baseFrom && baseWords[baseFrom]}
              </span>
            </Text>
            <div style={{ flex: 1, minHeight: 0 }}>
              {differences.length === 0 ? (
                <Empty title="The two sides differ only in how they are written">
                  Apply keeps the draft as it is, and notes that you have seen the broker's side.
                </Empty>
              ) : (
                <VirtualList label="Differences" items={differences} rowHeight={90}>
                  {(difference) => (
                    <DifferenceCard
                      difference={difference}
                      hasBase={!!baseFrom}
                      picked={pickOf(difference)}
                      onPick={(choice) => {
                        pick([difference], choice);
                        follow(difference);
                      }}
                    />
                  )}
                </VirtualList>
              )}
            </div>
          </Stack>
        </Split>
      </div>
    </Stack>
  );
}
