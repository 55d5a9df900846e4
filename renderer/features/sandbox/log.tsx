import { Button } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { runCommand } from '../../frame/commands';
import { Empty } from '../../ui/empty';
import type { Tone } from '../../ui/tag';
import { usePublish } from '../publish';
import { Feed } from './feed';
import { useSandbox } from './store';

const tones: Record<string, Tone> = { ERROR: 'bad', WARN: 'warn', INFO: 'accent' };

export function SandboxLog(): ReactNode {
  const log = useSandbox((state) => state.log);
  const isBehind = usePublish(({ unpublished }) => unpublished > 0);
  const rows = useMemo(
    () =>
      log.map(({ time, level, policyId = '', message }) => ({
        time,
        tag: level,
        tone: tones[level],
        subject: policyId,
        text: message,
      })),
    [log],
  );
  if (rows.length === 0) {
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
  return <Feed label="Sandbox log" rows={rows} />;
}
