import { ActionIcon, Button, TextInput } from '@mantine/core';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { exampleTopic, filterFault, topicFault } from '../../../shared/mqtt/topic';
import { countOf, sentence } from '../../../shared/text/wording';
import { runCommand } from '../../frame/commands';
import { Empty } from '../../ui/empty';
import { Tag } from '../../ui/tag';
import { VirtualList } from '../../ui/virtual-list';
import { useFilledWorkspace } from '../../workspace/store';
import { Applying, PolicyLink } from './applying';
import classes from './topic-map.module.css';
import { applyingTo, dataPoliciesOf, topicRows, type Mapped } from './tree';

/** Outlives the page, so that the topic is still there after a look at one of its policies. */
const useTopic = create(() => ({ topic: '' }));

function Tree({ policies, applying }: Record<'policies' | 'applying', readonly Mapped[]>): ReactNode {
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => topicRows(policies, closed), [policies, closed]);
  const turns = useMemo(() => new Map(applying.map((mapped, index) => [mapped, index + 1])), [applying]);
  function toggle(filter: string): void {
    const next = new Set(closed);
    if (!next.delete(filter)) next.add(filter);
    setClosed(next);
  }
  return (
    <VirtualList label="Topic filters" items={rows} rowHeight={28}>
      {({ filter, label, depth, policies: own, hasChildren }) => (
        <div
          className={classes.row}
          data-applies={own.some((mapped) => turns.has(mapped)) || undefined}
          style={{ paddingLeft: Math.min(depth, 12) * 18 + (hasChildren ? 6 : 34) }}
        >
          {hasChildren && (
            <ActionIcon
              aria-label={`Filters below ${filter}`}
              aria-expanded={!closed.has(filter)}
              onClick={() => toggle(filter)}
            >
              {closed.has(filter) ? <ChevronRight /> : <ChevronDown />}
            </ActionIcon>
          )}
          <span className={`mono truncate ${classes.level}`} title={filter}>
            {label || <i className="dimmed">empty level</i>}
          </span>{' '}
          <span className={classes.owners}>
            {own.slice(0, 3).map((mapped) => (
              <span key={mapped.key} className={classes.policy}>
                <PolicyLink mapped={mapped} /> {turns.has(mapped) && <Tag>{turns.get(mapped)}</Tag>}
              </span>
            ))}
            {own.length > 3 && <span className="dimmed">+{own.length - 3}</span>}
          </span>
        </div>
      )}
    </VirtualList>
  );
}

function verdictOn(topic: string, count: number): string {
  const policies = countOf(count, 'policy', 'policies');
  if (topicFault(topic)) return `${policies} can meet a topic that this filter matches.`;
  if (count === 0) return 'No data policy applies: its messages are delivered unchecked.';
  return count === 1
    ? '1 policy applies.'
    : `${policies} apply, in this order. A drop, redirect or disconnect skips the rest.`;
}

export function TopicMap(): ReactNode {
  const policies = dataPoliciesOf(useFilledWorkspace());
  const { topic } = useTopic();
  const fault = filterFault(topic);
  const applying = useMemo(() => (fault ? [] : applyingTo(policies, topic)), [policies, topic, fault]);
  const [first] = policies;
  if (!first) {
    const start = <Button onClick={() => runCommand('policy.newFromTemplate')}>Start from a template</Button>;
    return (
      <Empty title="No topic has a policy yet" actions={start}>
        The topic filters of your data policies show here as a tree.
      </Empty>
    );
  }
  return (
    <div className={classes.map}>
      <div className={classes.ask}>
        <TextInput
          autoFocus
          label="Topic"
          spellCheck={false}
          placeholder={exampleTopic(first.policy.topicFilter)}
          value={topic}
          error={topic && fault && sentence(fault)}
          onChange={(event) => useTopic.setState({ topic: event.currentTarget.value })}
        />
        <p role="status">
          {topic === ''
            ? 'Type a topic to see which policies apply, in order.'
            : !fault && verdictOn(topic, applying.length)}
        </p>
        <div className={classes.list}>{applying.length > 0 && <Applying policies={applying} />}</div>
      </div>
      <div className={classes.tree}>
        <Tree policies={policies} applying={applying} />
      </div>
    </div>
  );
}
