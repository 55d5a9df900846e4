import { Button } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { runCommand } from '../frame/commands';
import { Empty } from '../frame/empty';
import type { Tone } from '../frame/tag';
import { VirtualList } from '../frame/virtual-list';
import { usePublish } from '../publish/store';
import { FeedRow } from './feed-row';
import { useSandbox } from './store';

const tones: Record<string, Tone> = { ERROR: 'bad', WARN: 'warn', INFO: 'accent' };

/** Newest first. */
export function SandboxLog(): ReactNode {
  const log = useSandbox((state) => state.log);
  const isBehind = usePublish(({ unpublished }) => unpublished > 0);
  const lines = useMemo(() => log.toReversed(), [log]);
  if (lines.length === 0) {
    const review = (
      <Button variant="default" onClick={() => runCommand('publish.review')}>
        Review changes
      </Button>
    );
    return (
      <Empty title="Nothing is logged yet" actions={isBehind && review}>
        Publish your drafts to the sandbox, and point any MQTT client at it. What your policies log appears
        here.
      </Empty>
    );
  }
  return (
    <VirtualList label="Sandbox log" items={lines} rowHeight={24}>
      {({ time, level, policyId, message }) => (
        <FeedRow time={time} tag={level} tone={tones[level]} subject={policyId}>
          {message}
        </FeedRow>
      )}
    </VirtualList>
  );
}
