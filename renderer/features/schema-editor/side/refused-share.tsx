import { Anchor, Group, TextInput } from '@mantine/core';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo, useState, type ReactNode } from 'react';
import {
  topicUsesOf,
  type RefusalRequest,
  type Refusals,
  type TopicUse,
} from '../../../../shared/replay/refusals';
import { sameSource } from '../../../../shared/schema/source';
import { countOf, listOf } from '../../../../shared/text/wording';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { policySetOf } from '../../../../shared/workspace/policy-set';
import { runCommand } from '../../../frame/commands';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { attempt } from '../../../ui/notify';
import { SmallButton } from '../../../ui/small-button';
import { useFilledWorkspace } from '../../../workspace/store';
import { useOpenedSource } from './baseline';
import classes from './live.module.css';
import { RefusalCounts } from './refusal-counts';
import { pickTraffic, setFilter, useTrafficChoice } from './traffic-choice';

/** The signal ends a count that a later edit has made pointless, or that nobody looks at any more. */
function count(request: Omit<RefusalRequest, 'id'>, signal: AbortSignal): Promise<Refusals | null> {
  const id = crypto.randomUUID();
  signal.addEventListener('abort', () => void api.schemas.cancelCount({ id }).catch(() => undefined));
  return api.schemas.countRefusals({ ...request, id });
}

function caveatsOf(uses: readonly TopicUse[], { versions }: SchemaDraft): string[] {
  const current = ['latest', String(versions.at(-1)?.number)];
  return uses.flatMap(({ policyId, versions: pinned, hasAlternative }) => [
    ...(pinned.some((each) => current.includes(each))
      ? []
      : [`${policyId} pins version ${pinned[0]}, so edits do not reach it.`]),
    ...(hasAlternative ? [`${policyId} also accepts other schemas.`] : []),
  ]);
}

/** What the schema, as it is typed, makes of recorded traffic. */
export function RefusedShare({
  draft,
  onTry,
}: {
  draft: SchemaDraft;
  onTry: (text: string) => void;
}): ReactNode {
  const { key, id, source, frozen } = draft;
  const { policies } = policySetOf(useFilledWorkspace());
  const uses = useMemo(() => topicUsesOf(policies, id), [policies, id]);
  const choice = useTrafficChoice();
  const typed = choice.filters.get(key) ?? '';
  const filters = uses.length > 0 ? [...new Set(uses.map(({ filter }) => filter))] : [typed].filter(Boolean);
  const newest = useQuery({
    queryKey: ['engine', 'newestRecording'],
    queryFn: () => api.engine.newestRecording(),
    refetchInterval: 3000,
  });
  const capture = choice.capture ?? (newest.data ? { path: newest.data } : undefined);
  const opened = useOpenedSource(draft);
  const [isSinceFrozen, setSinceFrozen] = useState(false);
  const last = frozen.at(-1);
  const hasChoice = last !== undefined && !sameSource(last.source, opened);
  const version = isSinceFrozen || !hasChoice ? last : undefined;
  const baseline = version?.source ?? opened;
  const [round, setRound] = useState(0);
  const { data, error, isPending } = useLatestQuery(
    {
      queryKey: [
        'schemas',
        'countRefusals',
        identityOf(source),
        version?.number ?? [identityOf(opened)],
        capture,
        filters,
        round,
      ],
      queryFn:
        capture && filters.length > 0
          ? ({ signal }) => count({ source, baseline, capture, filters }, signal)
          : skipToken,
    },
    200,
  );

  const sinceText = version ? `since version ${version.number}` : 'since it was opened';
  const since = !hasChoice ? (
    sinceText
  ) : (
    <Anchor
      component="button"
      fz="inherit"
      underline="always"
      title={version ? 'Compare with the text as it was opened' : 'Compare with the last frozen version'}
      onClick={() => setSinceFrozen(!isSinceFrozen)}
    >
      {sinceText}
    </Anchor>
  );
  const scope = data && [
    data.total === 0 ? `No message is on ${listOf(filters, 'or')}.` : `On ${listOf(filters)}.`,
    ...(data.isCut ? [`Only the first ${countOf(data.total, 'message')} there count.`] : []),
    ...(data.malformed > 0 ? [`${countOf(data.malformed, 'line')} could not be read.`] : []),
    ...caveatsOf(uses, draft),
  ];

  return (
    <section className={classes.traffic} tabIndex={0} aria-label="Recorded traffic" aria-busy={isPending}>
      <div className={classes.head}>
        <h3 className="eyebrow">Traffic</h3>
        {capture && (
          <Anchor
            component="button"
            size="xs"
            className="truncate"
            title={`${capture.path}\nPick another capture`}
            onClick={() => attempt(pickTraffic)}
          >
            {capture.path.split(/[\\/]/).at(-1)}
          </Anchor>
        )}
      </div>
      {!capture && !newest.isPending && (
        <>
          <span className="dimmed">
            Press Record under Traffic, and this shows the share that an edit would refuse.
          </span>
          <Group gap={6}>
            <SmallButton run={() => runCommand('panel.traffic')}>Open Traffic</SmallButton>
            <SmallButton run={pickTraffic}>Pick a capture…</SmallButton>
          </Group>
        </>
      )}
      {capture && uses.length === 0 && (
        <TextInput
          data-own-undo
          label="No policy reads payloads with this schema. Check the topics:"
          labelProps={{ fw: 400, c: 'dimmed' }}
          placeholder="plant/+/temperature, or # for all"
          value={typed}
          onChange={(event) => setFilter(key, event.currentTarget.value)}
        />
      )}
      {error && <span className="dimmed">{error.message}</span>}
      {isPending && !data && !error && <span className="dimmed">Counting…</span>}
      {data && data.total > 0 && <RefusalCounts refusals={data} since={since} onTry={onTry} />}
      {scope && (
        <span className="dimmed">
          {scope.join(' ')}{' '}
          <Anchor
            component="button"
            fz="inherit"
            underline="always"
            title="A recording may have grown"
            onClick={() => setRound(round + 1)}
          >
            Count again
          </Anchor>
        </span>
      )}
    </section>
  );
}
