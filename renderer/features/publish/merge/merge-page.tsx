import { useState, type ReactNode } from 'react';
import { nameOf } from '../../../../shared/broker/broker-state';
import { messageOf } from '../../../../shared/failure';
import type { Choice } from '../../../../shared/merge/difference';
import { stateWords } from '../../../../shared/publish/contents';
import type { Sides } from '../../../../shared/publish/sides';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Empty } from '../../../ui/empty';
import { SmallButton } from '../../../ui/small-button';
import { flush } from '../../../workspace/autosave';
import { closeErrand, showContents, useViews } from '../open-views';
import { planAgain, usePublish } from '../store';
import { Unanswered, WhenConnected } from '../when-connected';
import { applyMerge } from './apply-merge';
import { MergeView } from './merge-view';

function Conflict({ itemKey: key }: { itemKey: string }): ReactNode {
  const revision = usePublish((state) => state.revision);
  const [isApplying, setApplying] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const { data, error, isPending } = useLatestQuery(
    {
      queryKey: ['publish', 'conflict', key, revision],
      queryFn: () => flush().then(() => api.publish.conflict({ key })),
    },
    50,
  );
  if (!data) return <Unanswered error={error} retry={planAgain} />;
  if (data.state !== 'conflict' && data.state !== 'changed-there' && data.state !== 'deleted-there') {
    const compare = <SmallButton run={() => showContents({ key })}>Compare with the broker</SmallButton>;
    return (
      <Empty title="There is nothing to resolve" actions={compare}>
        The state of the {nameOf(data)} is "{stateWords[data.state]}".
      </Empty>
    );
  }

  async function apply(sides: Sides, picks: [string, Choice][]): Promise<void> {
    setApplying(true);
    try {
      await applyMerge(sides, picks);
      closeErrand('merge', key);
      useViews.setState((views) => ({ picks: new Map(views.picks).set(key, new Map()) }));
    } catch (failure) {
      setRefusal(messageOf(failure));
      planAgain();
    }
    setApplying(false);
  }

  return (
    <MergeView
      sides={data}
      refusal={refusal}
      isBusy={isPending || isApplying}
      onApply={(picks) => void apply(data, picks)}
    />
  );
}

/** The argument is the item's `keyOf`. */
export const MergePage = ({ argument }: { argument: string }): ReactNode => (
  <WhenConnected>
    <Conflict key={argument} itemKey={argument} />
  </WhenConnected>
);
