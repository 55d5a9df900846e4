import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { counterNames } from '../../../shared/api/sandbox';
import { api } from '../../host/link';
import { Banner } from '../../ui/banner';
import classes from './sandbox.module.css';

function Figures({ rows }: { rows: [name: string, value: number][] }): ReactNode {
  return (
    <dl>
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt className="dimmed truncate" title={name}>
            {name}
          </dt>
          <dd>{value.toLocaleString('en-US')}</dd>
        </div>
      ))}
    </dl>
  );
}

export function SandboxCounters(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['sandbox', 'counters'],
    queryFn: () => api.sandbox.counters(),
    refetchInterval: 1000,
  });
  if (error || !data) return error && <Banner tone="bad">{error.message}</Banner>;
  const keys = Object.keys(counterNames) as (keyof typeof counterNames)[];
  return (
    <section aria-label="Counters" tabIndex={0} className={classes.counters}>
      <Figures rows={keys.map((key) => [counterNames[key], data.broker[key]])} />
      <h3 className="eyebrow">Counted by policies</h3>
      {data.metrics.length > 0 ? (
        <Figures rows={data.metrics} />
      ) : (
        <Text size="xs" c="dimmed">
          Nothing yet. Add a step that counts to a policy, and publish it.
        </Text>
      )}
    </section>
  );
}
