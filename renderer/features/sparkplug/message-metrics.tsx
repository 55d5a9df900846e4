import type { ReactNode } from 'react';
import { payloadBytes, type Message } from '../../../shared/mqtt/message';
import { toBase64 } from '../../../shared/text/bytes';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { MetricTableView } from './metric-table-view';

/** The metrics of a message that is on its own. The host knows the births that it has seen. */
export function MessageMetrics({ message: { topic, payload } }: { message: Message }): ReactNode {
  const payloadBase64 = toBase64(payloadBytes(payload));
  const { data, error } = useLatestQuery({
    queryKey: ['sparkplug', 'metrics', topic, payloadBase64],
    queryFn: () => api.sparkplug.metrics({ topic, payloadBase64 }),
  });
  if (error) return <div style={{ color: 'var(--warn)' }}>{error.message}</div>;
  return data && <MetricTableView table={data} />;
}
