import { useMemo, type ReactNode } from 'react';
import { lifecycleNames, type LifecycleEvent } from '../../../shared/api/sandbox';
import { Empty } from '../../ui/empty';
import type { Tone } from '../../ui/tag';
import { Feed } from './feed';
import { useSandbox } from './store';

const tones: Partial<Record<LifecycleEvent['kind'], Tone>> = {
  connected: 'good',
  lost: 'warn',
  expelled: 'bad',
  refused: 'bad',
  will: 'special',
};

export function SandboxEvents(): ReactNode {
  const events = useSandbox((state) => state.events);
  const rows = useMemo(
    () =>
      events.map(({ time, kind, clientId, detail }) => ({
        time,
        tag: lifecycleNames[kind],
        tone: tones[kind],
        subject: clientId,
        text: detail,
      })),
    [events],
  );
  if (rows.length === 0)
    return (
      <Empty title="No client events yet">
        Point an MQTT client at the sandbox. Its connects, subscriptions and disconnects appear here, each
        with its cause.
      </Empty>
    );
  return <Feed label="Client events" rows={rows} />;
}
