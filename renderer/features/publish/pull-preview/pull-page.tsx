import { useState, type ReactNode } from 'react';
import { messageOf } from '../../../../shared/failure';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { flush } from '../../../workspace/autosave';
import { closeErrand, useViews } from '../open-views';
import { report } from '../pull';
import { planAgain, usePublish } from '../store';
import { Unanswered, WhenConnected } from '../when-connected';
import { PullView } from './pull-view';

function Preview({ asked }: { asked: readonly string[] }): ReactNode {
  const revision = usePublish((state) => state.revision);
  const [isPulling, setPulling] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const { data, error, isPending } = useLatestQuery(
    {
      queryKey: ['publish', 'pull', revision, asked],
      queryFn: () => flush().then(() => api.publish.previewPull({ asked: [...asked] })),
    },
    50,
  );
  if (!data) return <Unanswered error={error} retry={planAgain} />;

  async function pull(viewId: number, only: string[]): Promise<void> {
    setPulling(true);
    try {
      await flush();
      const items = await api.publish.pullPreviewed({ viewId, only });
      closeErrand('pull');
      useViews.setState(({ contents }) => ({ contents: { ...contents, ticked: new Set() } }));
      await report(items, only);
    } catch (failure) {
      setRefusal(messageOf(failure));
      planAgain();
    }
    setPulling(false);
  }

  return (
    <PullView
      {...{ asked, refusal, isPulling }}
      listing={data}
      isStale={isPending}
      onPull={(only) => void pull(data.viewId, only)}
    />
  );
}

export function PullPage(): ReactNode {
  const asked = useViews((views) => views.asked);
  return (
    <WhenConnected>
      <Preview key={asked.join('\n')} asked={asked} />
    </WhenConnected>
  );
}
