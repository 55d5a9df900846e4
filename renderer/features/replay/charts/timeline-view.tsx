import { Anchor } from '@mantine/core';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { PolicySeries, Timeline } from '../../../../shared/replay/timeline';
import { countOf } from '../../../../shared/text/wording';
import { Empty } from '../../../ui/empty';
import { VirtualList } from '../../../ui/virtual-list';
import { showInPolicy } from '../../run';
import classes from './charts.module.css';
import { createPlot, type Plot } from './plot';
import { countsText, describeSeries, intervalText, sumOf } from './words';

function Chart({ timeline, series }: { timeline: Timeline; series: PolicySeries }): ReactNode {
  const { id, valid, invalid } = series;
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(undefined);
  const [at = -1, setAt] = useState<number>();
  useEffect(() => {
    if (element.current) plot.current = createPlot(element.current, setAt);
    return () => plot.current?.destroy();
  }, []);
  useEffect(() => plot.current?.show(timeline, series), [timeline, series]);

  function onKeyDown(event: KeyboardEvent): void {
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: Infinity }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    setAt(Math.max(0, Math.min(valid.length - 1, to)));
  }
  return (
    <div className={classes.chart}>
      <div className={classes.title}>
        <Anchor
          component="button"
          fz="inherit"
          fw={600}
          className="truncate"
          onClick={() => showInPolicy(id)}
        >
          {id}
        </Anchor>
        <span className="dimmed">{countsText(sumOf(valid), sumOf(invalid))}</span>
        <span aria-live="polite" className={classes.point}>
          {at in valid && `${intervalText(timeline, at)}: ${countsText(valid[at] ?? 0, invalid[at] ?? 0)}`}
        </span>
      </div>
      <div
        ref={element}
        role="img"
        tabIndex={0}
        aria-label={describeSeries(timeline, series)}
        className={classes.plot}
        onKeyDown={onKeyDown}
        onBlur={() => setAt(undefined)}
      />
    </div>
  );
}

/** A chart for each policy. The arrow keys read one out, bar by bar. */
export function TimelineView({ timeline }: { timeline: Timeline }): ReactNode {
  const { axis, policies, unlisted } = timeline;
  if (policies.length === 0) return <Empty title="No data policy matched a message" />;
  return (
    <div className={classes.view}>
      <div className={classes.legend}>
        <span className={classes.key} style={{ background: 'var(--chart-valid)' }} /> valid
        <span className={classes.key} style={{ background: 'var(--bad)' }} /> invalid
        <span className="truncate" style={{ marginLeft: 'auto' }}>
          {unlisted > 0 && `${countOf(unlisted, 'more policy', 'more policies')} not shown while it runs. `}
          {axis === 'time' ? "By the messages' times" : 'In the order of the messages'}
        </span>
      </div>
      <div style={{ flex: 1, minHeight: 0 }}>
        <VirtualList label="Charts" items={policies} rowHeight={116}>
          {(series) => <Chart timeline={timeline} series={series} />}
        </VirtualList>
      </div>
    </div>
  );
}
