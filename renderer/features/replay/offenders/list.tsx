import { useEffect, useMemo, type ReactNode } from 'react';
import { readEvent } from '../../../../shared/engine/event';
import type { Offender } from '../../../../shared/replay/offenders';
import { shareOf } from '../../../../shared/replay/tally';
import { countOf } from '../../../../shared/text/wording';
import { previewOf } from '../../../../shared/traffic/preview';
import { SmallButton } from '../../../ui/small-button';
import { VirtualList } from '../../../ui/virtual-list';
import { openInRun, saveAsTest } from '../../run';
import { exportOffenders, listsInView, type LoadOffenders } from './export';
import classes from './offenders.module.css';

export interface OffenderListProps {
  offenders: readonly Offender[];
  /** Says what the list leaves out. */
  note?: string;
  /** For the export, where the list has only the worst. */
  loadAll?: LoadOffenders;
  /** What an example's number counts. */
  unit?: 'line' | 'message';
  /** False where no policy would see the example yet. */
  canRun?: (offender: Offender) => boolean;
  moreActions?: (offender: Offender) => ReactNode;
}

const number = (count: number): string => count.toLocaleString('en-US');

function OffenderRow({
  offender,
  unit,
  children,
}: {
  offender: Offender;
  unit: string;
  children: ReactNode;
}): ReactNode {
  const { topic, clientId, total, invalid, causes, example, line } = offender;
  const preview = previewOf(readEvent(example).message?.payload ?? '');
  return (
    <div className={classes.row}>
      <div className={classes.share}>
        <b>{shareOf(invalid, total)}</b>
        <span className={classes.meter}>
          <span style={{ width: `${(100 * invalid) / total}%` }} />
        </span>
        <span className="dimmed">
          {number(invalid)} of {number(total)}
        </span>
      </div>
      <div className={classes.words}>
        <div className={classes.clamped} title={topic}>
          <b className="mono">{topic}</b>{' '}
          {clientId !== undefined && <span className="dimmed">from {clientId}</span>}
        </div>
        {causes.map(({ cause, count }) => (
          <div key={cause} className={classes.cause}>
            {cause} {causes.length > 1 && <span className="dimmed">× {number(count)}</span>}
          </div>
        ))}
        <div className={`dimmed ${classes.clamped}`} title={preview}>
          {line !== undefined && `${unit} ${number(line)}: `}
          <span className="mono">{preview}</span>
        </div>
      </div>
      <div className={classes.actions} role="group" aria-label={topic}>
        {children}
      </div>
    </div>
  );
}

/** Who sends invalid messages, and why: the same list in Discover, the replay and the shadow run. It fills its parent. */
export function OffenderList(props: OffenderListProps): ReactNode {
  const { offenders, note, loadAll, unit = 'line', canRun, moreActions } = props;
  const load = useMemo(() => loadAll ?? (() => offenders), [loadAll, offenders]);
  useEffect(() => {
    listsInView.add(load);
    return () => void listsInView.delete(load);
  }, [load]);
  return (
    <div className={classes.list}>
      <div className={classes.head}>
        <span className="truncate dimmed" title={note}>
          {note ?? `${countOf(offenders.length, 'offender')}, with the most invalid messages first`}
        </span>
        <SmallButton run={() => exportOffenders(load)}>Export as CSV…</SmallButton>
      </div>
      <div className={classes.rows}>
        <VirtualList label="Offenders" items={offenders} rowHeight={68}>
          {(offender) => (
            <OffenderRow offender={offender} unit={unit}>
              {(canRun?.(offender) ?? true) && (
                <>
                  {offender.isExampleCut ? (
                    <span className="dimmed">Too large to keep whole</span>
                  ) : (
                    <>
                      <SmallButton run={() => openInRun(offender.topic, [readEvent(offender.example)])}>
                        Open in Run
                      </SmallButton>
                      <SmallButton run={() => saveAsTest([{ ...offender.example, timestamp: undefined }])}>
                        Save as test
                      </SmallButton>
                    </>
                  )}
                </>
              )}
              {moreActions?.(offender)}
            </OffenderRow>
          )}
        </VirtualList>
      </div>
    </div>
  );
}
