import { Button } from '@mantine/core';
import { useDeferredValue, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { filterFault, topicFault } from '../../../shared/mqtt/topic';
import { sentence } from '../../../shared/text/wording';
import { runCommand } from '../../frame/commands';
import { Empty } from '../../ui/empty';
import { useFilledWorkspace } from '../../workspace/store';
import { useProblems } from '../problems';
import { usePublish } from '../publish';
import { useTests } from '../tests';
import { policies } from './bulk-words';
import { sortInEffect, sortRows } from './columns';
import { Footer } from './footer';
import { linesOf } from './groups';
import { applyingTo, narrowRows } from './narrow';
import classes from './overview.module.css';
import { overlapsOf, rowsOf, testsByPolicy, type Facts, type PolicyRow } from './rows';
import { unfiltered, useOverview } from './store';
import { PolicyTable } from './table';
import { Toolbar } from './toolbar';

const noRows: readonly PolicyRow[] = [];

function useFacts(rows: readonly PolicyRow[]): Facts {
  // The table is drawn first, and marked a moment later.
  const overlaps = overlapsOf(useDeferredValue(rows, noRows));
  const problems = useDeferredValue(useProblems(({ byDraft }) => byDraft));
  const states = useDeferredValue(usePublish((publish) => publish.states));
  const report = useDeferredValue(useTests((tests) => tests.report));
  const tests = useMemo(() => testsByPolicy(report), [report]);
  return useMemo(() => ({ overlaps, problems, tests, states }), [overlaps, problems, tests, states]);
}

function verdictOn(topic: string, count: number): string {
  const fault = filterFault(topic);
  if (fault) return sentence(fault);
  if (topicFault(topic)) return `${policies(count)} can meet a topic that this filter matches.`;
  if (count === 0) return 'No data policy applies: its messages are delivered unchecked.';
  return count === 1
    ? '1 policy applies.'
    : `${policies(count)} apply, in the order of their numbers. A drop, redirect or disconnect skips the rest.`;
}

function NothingShown({ query }: { query: string }): ReactNode {
  const topic = query.trim();
  const actions = (
    <>
      <Button variant="default" onClick={() => useOverview.setState({ ...unfiltered, focus: 'query' })}>
        Clear the filters
      </Button>
      {topic.includes('/') && (
        <Button
          variant="default"
          onClick={() => useOverview.setState({ ...unfiltered, topic, focus: 'topic' })}
        >
          Look it up as a topic
        </Button>
      )}
    </>
  );
  return <Empty title="No policy matches" actions={actions} />;
}

function Policies({ rows }: { rows: readonly PolicyRow[] }): ReactNode {
  const facts = useFacts(rows);
  // The filters apply at once, so that no key acts on a row that they hide. Arranging the rows may take a moment.
  const { query, topic, subset, closed } = useOverview(
    useShallow(({ query, topic, subset, closed }) => ({ query, topic, subset, closed })),
  );
  const sort = useDeferredValue(useOverview((state) => state.sort));
  const grouping = useDeferredValue(useOverview((state) => state.grouping));
  const applying = useMemo(() => (topic === '' ? undefined : applyingTo(rows, topic)), [rows, topic]);
  const sorted = useMemo(
    () => (sort ? sortRows(applying ?? rows, sort, facts) : (applying ?? rows)),
    [rows, applying, sort, facts],
  );
  const narrowed = useMemo(() => narrowRows(sorted, query, subset, facts), [sorted, query, subset, facts]);
  const lines = useMemo(() => linesOf(narrowed, grouping, closed), [narrowed, grouping, closed]);
  const shown = useMemo(() => narrowed.map(({ key }) => key), [narrowed]);
  useLayoutEffect(() => useOverview.setState({ shown }), [shown]);
  const turns = useMemo(
    () => applying && new Map(topicFault(topic) ? [] : applying.map(({ key }, index) => [key, index + 1])),
    [applying, topic],
  );
  const isTopicInvalid = topic !== '' && filterFault(topic) !== undefined;
  return (
    <div className={classes.overview}>
      <Toolbar isTopicInvalid={isTopicInvalid} />
      <p role="status" className={classes.verdict} data-invalid={isTopicInvalid || undefined}>
        {applying && verdictOn(topic, applying.length)}
      </p>
      <PolicyTable
        lines={lines}
        arrangement={JSON.stringify([query, topic, subset, sort, grouping])}
        shown={shown}
        facts={facts}
        turns={turns}
        sort={sortInEffect({ sort, topic })}
      />
      {lines.length === 0 && <NothingShown query={query} />}
      <Footer shown={shown} total={rows.length} overlapping={facts.overlaps.counts.size} />
    </div>
  );
}

export function Overview(): ReactNode {
  const rows = rowsOf(useDeferredValue(useFilledWorkspace()));
  if (rows.length > 0) return <Policies rows={rows} />;
  const start = <Button onClick={() => runCommand('policy.newFromTemplate')}>Start from a template</Button>;
  return (
    <Empty title="There is no policy yet" actions={start}>
      Policies show here with their filters, schemas, problems and tests.
    </Empty>
  );
}
