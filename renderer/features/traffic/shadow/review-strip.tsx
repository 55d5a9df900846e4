import { NativeSelect } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { CaptureSource } from '../../../../shared/capture/source';
import { shareOf } from '../../../../shared/replay/tally';
import { headlineOfShadow } from '../../../../shared/shadow/words';
import { countOf } from '../../../../shared/text/wording';
import type { PlanPreviewProps } from '../../../frame/feature';
import { pickCapture } from '../../../host/capture-picker';
import { api } from '../../../host/link';
import { attempt } from '../../../ui/notify';
import { SmallButton } from '../../../ui/small-button';
import { Tag } from '../../../ui/tag';
import { useTraffic } from '../store';
import classes from '../traffic.module.css';
import { colorOf } from './report-view';
import { ShadowResults } from './results';
import { useShadow } from './use-shadow';

/** No path holds a null character. */
const another = '\0';

function Findings({
  capture,
  planId,
  steps,
  children,
}: PlanPreviewProps & { capture: CaptureSource; children: ReactNode }): ReactNode {
  const { progress, failure } = useShadow({ capture, steps, listing: planId });
  const { report, share = 0, done, offenderCount = 0 } = progress ?? {};
  const [isOpen, setOpen] = useState(false);
  const headline =
    failure ?? (report && done ? `${headlineOfShadow(report)}.` : `Running… ${shareOf(share, 1)}`);
  const color = failure ? 'var(--bad)' : done ? colorOf(report?.changes[0]?.effect) : undefined;
  return (
    <>
      <div className={classes.bar}>
        {children}
        <b role="status" className="truncate" style={{ flex: 1, color }} title={headline}>
          {headline}
        </b>
        {offenderCount > 0 && <Tag tone="bad">{countOf(offenderCount, 'offender')}</Tag>}
        {!!report?.skipped && <Tag tone="warn">{countOf(report.skipped, 'line')} skipped</Tag>}
        {report && (
          <SmallButton run={() => setOpen(!isOpen)}>{isOpen ? 'Hide details' : 'Details'}</SmallButton>
        )}
      </div>
      {isOpen && progress && (
        <div className={classes.details}>
          <ShadowResults kind="capture" progress={progress} />
        </div>
      )}
    </>
  );
}

/** In the publish review: what the ticked changes would do to the messages of a capture. */
export function ShadowStrip(props: PlanPreviewProps): ReactNode {
  const [capture, setCapture] = useState<CaptureSource>();
  const path = capture?.path ?? '';
  const recording = useTraffic((state) => state.recording?.path);
  const { data: captures = [] } = useQuery({
    // A recording adds a capture.
    queryKey: ['traffic', 'captures', recording, props.planId],
    queryFn: () => api.traffic.captures(),
    placeholderData: keepPreviousData,
  });
  const options = [
    { value: '', label: 'Choose a capture' },
    ...captures.map(({ path: value, name }) => ({ value, label: name })),
    ...(path && !captures.some((each) => each.path === path)
      ? [{ value: path, label: path.split(/[\\/]/).at(-1) ?? path }]
      : []),
    { value: another, label: 'Another file…' },
  ];
  async function choose(value: string): Promise<void> {
    if (value === another) setCapture((await pickCapture('Choose a capture', path)) ?? capture);
    else setCapture(value ? { path: value } : undefined);
  }
  const chooser = (
    <>
      <span className="eyebrow">Shadow run</span>
      <NativeSelect
        aria-label="Capture"
        w="clamp(140px, 24%, 250px)"
        flex="none"
        data={options}
        value={path}
        onChange={({ currentTarget: { value } }) => attempt(() => choose(value))}
      />
    </>
  );
  return (
    <section aria-label="Shadow run on a capture" className={classes.strip}>
      {capture ? (
        <Findings {...props} capture={capture}>
          {chooser}
        </Findings>
      ) : (
        <div className={classes.bar}>
          {chooser}
          <span className="truncate dimmed">
            See what these changes would do to real messages.
            {captures.length === 0 && ' Record some in the Traffic panel.'}
          </span>
        </div>
      )}
    </section>
  );
}
