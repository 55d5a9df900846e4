import { Button, Group, Progress, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf } from '../../../shared/text/wording';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import classes from '../../ui/result.module.css';
import { Tag } from '../../ui/tag';
import { useFilledWorkspace } from '../../workspace/store';
import { Warning } from '../run';
import { ResultViews } from './result-views';
import { askToReplay, cancelReplay, replayCapture, useReplay, type Replay } from './store';
import { OutcomeTags, PolicyTable, Reasons } from './summary-view';

function Toolbar({ replay: { source, state, latest, workspace } }: { replay: Replay }): ReactNode {
  const { path } = source;
  const isStale = useFilledWorkspace() !== workspace;
  const button = (label: string, run: () => unknown): ReactNode => (
    <Button size="compact-xs" variant="default" flex="none" onClick={() => attempt(run)}>
      {label}
    </Button>
  );
  return (
    <Group
      gap="xs"
      px="sm"
      h={36}
      flex="none"
      wrap="nowrap"
      fz={12.5}
      style={{ borderBottom: '1px solid var(--line)' }}
    >
      <strong className="truncate" title={path}>
        {path.split(/[\\/]/).at(-1)}
      </strong>
      {latest?.summary && <OutcomeTags summary={latest.summary} />}
      <div style={{ flex: 1 }}>
        {state === 'running' && (
          <Progress aria-label="Progress" value={latest?.size ? (100 * latest.bytesRead) / latest.size : 0} />
        )}
      </div>
      {state === 'cancelled' && <Tag tone="warn">Cancelled part way</Tag>}
      {state === 'done' && isStale && <Tag tone="warn">The drafts have changed</Tag>}
      {state === 'running'
        ? button('Cancel', cancelReplay)
        : button('Replay again', () => replayCapture(source))}
      {button('Another capture…', askToReplay)}
    </Group>
  );
}

export function ReplayPanel(): ReactNode {
  const replay = useReplay((state) => state.replay);
  if (!replay) {
    return (
      <Empty
        title="Replay real traffic through your drafts"
        actions={<Button onClick={() => attempt(askToReplay)}>Choose a capture…</Button>}
      >
        Take a recording of Sluice, the output of <code>mosquitto_sub</code>, an export of MQTTX or Node-RED,
        CSV, or payloads alone. No broker is touched.
      </Empty>
    );
  }
  const summary = replay.latest?.summary;
  const unlisted = (summary?.malformed ?? 0) - replay.malformed.length;
  return (
    <Stack h="100%" gap={0}>
      <Toolbar replay={replay} />
      {replay.failure !== undefined && <Empty title="The replay failed">{replay.failure}</Empty>}
      {summary && replay.failure === undefined && (
        <ResultViews
          title="Summary"
          offenders={summary.offenders}
          offenderCount={replay.latest?.offenderCount}
          unlistedInvalid={summary.unlistedInvalid}
          timeline={replay.latest?.timeline}
        >
          <div className={classes.halves} role="group" aria-label="Summary" tabIndex={0}>
            <section aria-label="Policies" className={classes.result}>
              <PolicyTable summary={summary} />
            </section>
            <section aria-label="Findings" className={classes.result}>
              <Reasons summary={summary} />
              <div>
                {replay.notes.map((note) => (
                  <Warning key={note}>{note}</Warning>
                ))}
                {replay.malformed.map(({ line, message }) => (
                  <Warning key={line}>
                    Line {line} was skipped: {message}.
                  </Warning>
                ))}
                {unlisted > 0 && <Warning>{countOf(unlisted, 'more line')} skipped.</Warning>}
              </div>
            </section>
          </div>
        </ResultViews>
      )}
    </Stack>
  );
}
