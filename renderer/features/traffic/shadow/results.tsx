import type { ReactNode } from 'react';
import type { ShadowKind, ShadowProgress } from '../../../../shared/api/traffic';
import type { Offender } from '../../../../shared/replay/offenders';
import { api } from '../../../host/link';
import run from '../../../ui/result.module.css';
import { ResultViews } from '../../replay';
import { ReportView } from './report-view';

interface Props {
  kind: ShadowKind;
  progress: ShadowProgress;
  /** Above the changes. */
  children?: ReactNode;
}

export function ShadowResults({
  kind,
  progress: { report, offenderCount, timeline },
  children,
}: Props): ReactNode {
  const unit = kind === 'live' ? 'message' : 'line';
  const loadAll = async (): Promise<Offender[]> =>
    (await api.traffic.shadowProgress({ kind, isWhole: true })).report.offenders;
  return (
    <ResultViews
      title="Changes"
      offenders={report.offenders}
      unlistedInvalid={report.unlistedInvalid}
      {...{ offenderCount, timeline, loadAll, unit }}
    >
      <div
        className={run.result}
        role={kind === 'live' ? 'region' : 'group'}
        aria-label={kind === 'live' ? 'Shadow run' : 'Findings'}
        tabIndex={0}
      >
        {children}
        <ReportView report={report} unit={unit} />
      </div>
    </ResultViews>
  );
}
