import { Anchor, Group, Stack, Text, UnstyledButton } from '@mantine/core';
import { skipToken } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { formatJson } from '../../../../shared/json/format';
import {
  directions,
  exampleTextOf,
  headlineOf,
  type Compatibility,
} from '../../../../shared/schema/compatibility';
import type { Source, Version } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { useLatestQuery, type LatestQuery } from '../../../host/use-latest-query';
import { Empty } from '../../../ui/empty';
import { Tag } from '../../../ui/tag';
import classes from '../source/source.module.css';

/** What a change to a schema breaks, worked out as it is typed. */

type Result = LatestQuery<Compatibility>;

export interface Changes {
  /** The version before the draft. */
  since?: Version;
  result: Result;
}

function useComparison(old: Source | undefined, next: Source): Result {
  return useLatestQuery(
    {
      queryKey: ['schemas', 'compare', identityOf(old), identityOf(next)],
      queryFn: old ? () => api.schemas.compare({ old, next }) : skipToken,
    },
    350,
  );
}

export function useChanges({ versions, source }: SchemaDraft): Changes {
  const since = versions.at(-2);
  return { since, result: useComparison(since?.source, source) };
}

const tones = { compatible: 'good', breaking: 'bad', unknown: 'warn' } as const;
const summaries = { compatible: 'Compatible with', breaking: 'Breaks', unknown: 'May break' };
const titles = { backward: 'Backward', forward: 'Forward' };

export function ChangeTag({
  changes: { since, result },
  onClick,
}: {
  changes: Changes;
  onClick: () => void;
}): ReactNode {
  const backward = result.data?.backward;
  if (!since || !backward) return null;
  return (
    <UnstyledButton onClick={onClick}>
      <Tag tone={tones[backward.verdict]} title={headlineOf('backward', backward)}>
        {summaries[backward.verdict]} version {since.number}
      </Tag>
    </UnstyledButton>
  );
}

function Verdicts({
  result: { data, error, isPending },
  onTry,
}: {
  result: Result;
  onTry?: (example: string) => void;
}): ReactNode {
  return (
    <Stack gap="md" p={10} fz="xs" aria-busy={isPending} style={{ overflowWrap: 'anywhere' }}>
      {!data && <span className="dimmed">{error?.message ?? 'Comparing…'}</span>}
      {data &&
        directions.map((direction) => {
          const { verdict, reasons } = data[direction];
          const example = exampleTextOf(data[direction]);
          const text = example === undefined ? undefined : formatJson(example).trimEnd();
          return (
            <Stack key={direction} component="section" aria-label={titles[direction]} gap={4}>
              <Group gap={6}>
                <b>{titles[direction]}</b> <Tag tone={tones[verdict]}>{verdict}</Tag>
              </Group>
              {headlineOf(direction, data[direction])}
              {reasons.map((reason) => (
                <div key={reason} className="dimmed">
                  {reason}
                </div>
              ))}
              {text && (
                <pre className={`mono ${classes.example}`} tabIndex={0}>
                  {example}
                </pre>
              )}
              {text && onTry && (
                <Anchor component="button" size="xs" ta="left" onClick={() => onTry(text)}>
                  Try it as a sample
                </Anchor>
              )}
            </Stack>
          );
        })}
    </Stack>
  );
}

export function Comparison({ old, next }: { old: Source; next: Source }): ReactNode {
  return <Verdicts result={useComparison(old, next)} />;
}

export function ChangesView({
  changes: { since, result },
  onTry,
}: {
  changes: Changes;
  onTry: (example: string) => void;
}): ReactNode {
  if (!since)
    return (
      <Empty title="There is one version">
        Freeze or publish it. From then on, this shows what your edits would break.
      </Empty>
    );
  return (
    <div className={classes.scroll} tabIndex={0}>
      <Text size="xs" c="dimmed" px={10} pt={8}>
        Since version {since.number}
      </Text>
      <Verdicts result={result} onTry={onTry} />
    </div>
  );
}
