import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';

/** What other features show of Sparkplug. None of it loads before a message needs it. */

function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactNode {
  const View: ComponentType<Props> = lazy(async () => ({ default: await load() }));
  return (props) => (
    <Suspense>
      <View {...props} />
    </Suspense>
  );
}

export const MetricTableView = onDemand(async () => (await import('./metric-table-view')).MetricTableView);
export const MessageMetrics = onDemand(async () => (await import('./message-metrics')).MessageMetrics);
export const LiveSessions = onDemand(async () => (await import('./live-sessions')).LiveSessions);
