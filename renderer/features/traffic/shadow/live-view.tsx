import { Button } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { headlineOfShadow } from '../../../../shared/shadow/words';
import { onHostEvent } from '../../../host/link';
import { Empty } from '../../../ui/empty';
import { useFilledWorkspace } from '../../../workspace/store';
import { useBrokers } from '../../brokers';
import { colorOf } from './report-view';
import { ShadowResults } from './results';
import { useShadow } from './use-shadow';

export function ShadowView(): ReactNode {
  const drafts = useFilledWorkspace();
  const link = useBrokers((state) => state.link);
  const [looks, setLooks] = useState(0);
  const lookAgain = (): void => setLooks((count) => count + 1);
  useEffect(() => onHostEvent('publish.changed', lookAgain), []);
  const { progress, failure } = useShadow({ drafts, listing: `${link} ${looks}` });
  if (failure !== undefined)
    return (
      <Empty title="The shadow run has stopped" actions={<Button onClick={lookAgain}>Try again</Button>}>
        {failure}
      </Empty>
    );
  if (!progress?.report.total) return <Empty title="Comparing the drafts with what is published…" />;
  const { report } = progress;
  return (
    <ShadowResults kind="live" progress={progress}>
      {report.changes.length === 0 && (
        <div>
          <b style={{ color: colorOf(undefined) }}>{headlineOfShadow(report)}.</b> Edit a draft, and the
          buffered messages are run again.
        </div>
      )}
    </ShadowResults>
  );
}
