import { Anchor, Group, UnstyledButton } from '@mantine/core';
import { CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { filterFault, filtersOverlap } from '../../../shared/mqtt/topic';
import { sentence } from '../../../shared/text/wording';
import { Empty } from '../../ui/empty';
import classes from '../../ui/result.module.css';
import { EventFields } from './event-form';
import { outcomeOf } from './outcome';
import { changeSelected, topicFor, useScenarios } from './scenario';
import { TraceView, Warning } from './trace-view';
import { useRun, type RunState } from './use-run';

function Sequence({ run: { forms, selected, data } }: { run: RunState }): ReactNode {
  return (
    <div className={classes.sequence} role="group" aria-label="Events">
      {forms.map(({ event, clientId }, index) => {
        const trace = data?.traces[index];
        const { word = 'Not run', tone = undefined } = trace ? outcomeOf(trace) : {};
        const Icon = !tone ? CircleDashed : tone === 'bad' ? CircleX : CircleCheck;
        return (
          <UnstyledButton
            key={index}
            className={classes.event}
            aria-current={index === selected}
            onClick={() => useScenarios.setState({ selected: index })}
          >
            <Icon role="img" aria-label={word} color={`var(--${tone ?? 'dimmed'})`} />
            {event} <span className="truncate dimmed">{clientId}</span>
          </UnstyledButton>
        );
      })}
    </div>
  );
}

function Notes({ run: { policy, forms, selected, data } }: { run: RunState }): ReactNode {
  const visiting = useScenarios((state) => state.visiting);
  const { event, topic = '' } = forms[selected] ?? {};
  const encodedWith = data?.encodedWith[selected];
  const misses =
    !visiting &&
    event === 'publish' &&
    policy?.kind === 'data' &&
    !filterFault(policy.topicFilter) &&
    !filtersOverlap(policy.topicFilter, topic);
  return (
    <>
      {misses && (
        <Warning>
          This topic does not match {policy.id}.{' '}
          <Anchor component="button" fz="inherit" onClick={() => changeSelected({ topic: undefined })}>
            Use {topicFor(policy)}
          </Anchor>
        </Warning>
      )}
      {encodedWith && <div className="dimmed">The JSON was encoded with the schema {encodedWith}.</div>}
    </>
  );
}

export function RunPanel(): ReactNode {
  const run = useRun();
  const visiting = useScenarios((state) => state.visiting);
  const trace = run.data?.traces[run.selected];
  return (
    <div className={classes.panel}>
      {run.forms.length > 1 && <Sequence run={run} />}
      <EventFields run={run} />
      <div
        className={classes.result}
        role="region"
        aria-label="Result"
        aria-busy={run.isPending}
        tabIndex={0}
      >
        {visiting && (
          <Group gap={6} className="dimmed">
            From {visiting.title}.
            <Anchor
              component="button"
              fz="inherit"
              onClick={() => useScenarios.setState({ visiting: undefined, selected: 0 })}
            >
              Back to your own messages
            </Anchor>
          </Group>
        )}
        {run.error && <Empty title="This cannot run">{sentence(run.error.message)}</Empty>}
        {trace && <TraceView trace={trace} note={<Notes run={run} />} />}
      </div>
    </div>
  );
}
