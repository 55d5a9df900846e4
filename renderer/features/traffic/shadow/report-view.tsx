import { Anchor } from '@mantine/core';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { readEvent } from '../../../../shared/engine/event';
import type { Effect } from '../../../../shared/shadow/effect';
import type { Cause, Example, ShadowReport } from '../../../../shared/shadow/report';
import { describeCause, describeChange } from '../../../../shared/shadow/words';
import { countOf } from '../../../../shared/text/wording';
import { previewOf } from '../../../../shared/traffic/preview';
import { attempt } from '../../../ui/notify';
import run from '../../../ui/result.module.css';
import { Assumptions, openInRun, saveAsTest, Warning } from '../../run';
import classes from '../traffic.module.css';

export const colorOf = (effect: Effect | undefined): string => {
  if (!effect) return 'var(--good)';
  return effect === 'drop' || effect === 'disconnect'
    ? 'var(--bad)'
    : effect === 'alter'
      ? 'var(--accent)'
      : 'var(--warn)';
};

/** What an example's number counts. */
type Unit = 'line' | 'message';

function ExampleView({
  example: { number, event, published, drafted },
  unit,
}: {
  example: Example;
  unit: Unit;
}): ReactNode {
  const title = `${unit} ${number.toLocaleString('en-US')}`;
  const message = event && readEvent(event).message;
  const link = (label: string, act: () => unknown): ReactNode => (
    <Anchor component="button" fz="inherit" mr={12} onClick={() => attempt(act)}>
      {label}
    </Anchor>
  );
  return (
    <div style={{ marginBottom: 6 }}>
      <span className="mono">{message?.topic}</span> <span className="dimmed">{title}</span>
      {message && <div className="mono dimmed">{previewOf(message.payload)}</div>}
      <dl className={classes.facts}>
        <dt>Published</dt>
        <dd>{published}</dd>
        <dt>Drafts</dt>
        <dd>{drafted}</dd>
      </dl>
      {event && link('Open in Run', () => openInRun(`${title} of the shadow run`, [readEvent(event)]))}
      {event && link('Save as test', () => saveAsTest([{ ...event, timestamp: undefined }]))}
    </div>
  );
}

function CauseView({ cause, unit }: { cause: Cause; unit: Unit }): ReactNode {
  return (
    <details>
      <summary className={run.line}>
        <ChevronRight className="dimmed" />
        {describeCause(cause)}
      </summary>
      <div className={run.inside}>
        {cause.examples.map((example) => (
          <ExampleView key={example.number} example={example} unit={unit} />
        ))}
      </div>
    </details>
  );
}

export function ReportView({ report, unit }: { report: ShadowReport; unit: Unit }): ReactNode {
  const { changes, total, skipped, warnings, assumptions, notes } = report;
  return (
    <>
      <div className={classes.changes}>
        {changes.map((change) => (
          <section key={change.effect}>
            <h3 style={{ color: colorOf(change.effect) }}>{describeChange(change, total)}</h3>
            {change.causes.map((cause) => (
              <CauseView key={cause.cause} cause={cause} unit={unit} />
            ))}
          </section>
        ))}
      </div>
      {skipped > 0 && (
        <Warning>
          Skipped {countOf(skipped, unit)} that{' '}
          {unit === 'line' ? 'could not be read' : 'came too fast for the policies'}.
        </Warning>
      )}
      {warnings.map((warning) => (
        <Warning key={warning}>{warning}</Warning>
      ))}
      <div className="dimmed" style={{ fontSize: 12 }}>
        {notes.join(' ')}
      </div>
      <Assumptions ids={assumptions} />
    </>
  );
}
