import { Anchor } from '@mantine/core';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { shareText, type Cause, type Refusals } from '../../../../shared/replay/refusals';
import { countOf, shorten } from '../../../../shared/text/wording';
import { Tag } from '../../../ui/tag';
import sourceClasses from '../source/source.module.css';
import classes from './live.module.css';

const figure = (count: number): string => count.toLocaleString('en');

function CauseView({ cause, onTry }: { cause: Cause; onTry: (payload: string) => void }): ReactNode {
  const { topic, line, message, payload } = cause.example;
  return (
    <details>
      <summary>
        <ChevronRight className="dimmed" />
        <span style={{ flex: 1 }}>{cause.reason}</span>
        <span style={{ flex: 'none' }}>
          <Tag
            tone={cause.newly > 0 ? 'bad' : 'plain'}
            title={`${figure(cause.newly)} of them newly refused`}
          >
            {figure(cause.count)}
          </Tag>
        </span>
      </summary>
      <div className="dimmed">
        Line {line}, on {topic}: {message}.
      </div>
      {payload !== undefined && (
        <>
          <pre className={`mono ${sourceClasses.example}`} tabIndex={0}>
            {shorten(payload, 2000)}
          </pre>
          <Anchor component="button" size="xs" onClick={() => onTry(payload)}>
            Try it as a sample
          </Anchor>
        </>
      )}
    </details>
  );
}

interface Props {
  refusals: Refusals;
  /** What "newly" is measured against. */
  since: ReactNode;
  onTry: (payload: string) => void;
}

export function RefusalCounts({ refusals, since, onTry }: Props): ReactNode {
  const { total, refused, undecided, change, causes } = refusals;
  const newly = change?.newlyRefused ?? 0;
  const part = (count: number, color: string): ReactNode =>
    count > 0 && <span style={{ width: `${(100 * count) / total}%`, minWidth: 2, background: color }} />;
  return (
    <>
      <div role="status" aria-label="Refused share">
        <div>
          <b>{shareText(refused, total)} refused</b>: {figure(refused)} of {countOf(total, 'message')}
        </div>
        {change ? (
          <div>
            <span style={newly > 0 ? { color: 'var(--bad)', fontWeight: 600 } : undefined}>
              {newly > 0 ? `${figure(newly)} (${shareText(newly, total)})` : 'None'} newly refused
            </span>
            {change.newlyAccepted > 0 && `, ${figure(change.newlyAccepted)} newly accepted`} {since}
          </div>
        ) : (
          <div className="dimmed">What is new {since} is not known: it had a mistake then.</div>
        )}
        {undecided > 0 && <div>The schema ran out of time on {countOf(undecided, 'message')}.</div>}
      </div>
      <div className={classes.meter} aria-hidden>
        {part(newly, 'var(--bad)')}
        {part(refused - newly, 'var(--warn)')}
      </div>
      {causes.map((cause) => (
        <CauseView key={cause.reason} cause={cause} onTry={onTry} />
      ))}
    </>
  );
}
