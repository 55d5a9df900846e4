import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { counterNames } from '../../../shared/api/sandbox';
import { api } from '../../host/link';
import { usePolledAnswer } from '../../host/use-polled-answer';
import { Banner } from '../../ui/banner';
import classes from './sandbox.module.css';

const ask = () => api.sandbox.counters();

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
  const { value, failure } = usePolledAnswer(ask);
  if (!value) return failure && <Banner tone="bad">{failure}</Banner>;
  const keys = Object.keys(counterNames) as (keyof typeof counterNames)[];
  return (
    <section aria-label="Counters" tabIndex={0} className={classes.counters}>
      <Figures rows={keys.map((key) => [counterNames[key], value.broker[key]])} />
      <h3 className="eyebrow">Counted by policies</h3>
      {value.metrics.length > 0 ? (
        <Figures rows={value.metrics} />
      ) : (
        <Text size="xs" c="dimmed">
          Nothing yet. Add a step that counts to a policy, and publish it.
        </Text>
      )}
    </section>
  );
}
