import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { countOf } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { Empty } from '../../ui/empty';
import { SmallButton } from '../../ui/small-button';
import { askToCheck } from './capture-check';
import { SessionsView } from './sessions-view';

interface Props {
  /** Of the traffic's buffer. */
  round: number;
  skipped: number;
  showTopic: (topic: string) => void;
}

export function LiveSessions({ round, skipped, showTopic }: Props): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['sparkplug', 'live', round],
    queryFn: () => api.sparkplug.live(),
    refetchInterval: 1000,
  });
  if (error) return <Empty title="The sessions cannot be shown">{error.message}</Empty>;
  const caveat =
    skipped > 0 ? `Sluice skipped ${countOf(skipped, 'message')}, which may show as problems.` : undefined;
  return (
    data && (
      <SessionsView progress={data} caveat={caveat} showTopic={showTopic}>
        <SmallButton run={askToCheck}>Check a capture…</SmallButton>
      </SessionsView>
    )
  );
}
