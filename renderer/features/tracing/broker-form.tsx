import { Button, Group, Switch, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toPointer } from '../../../shared/json/pointer';
import {
  readBrokerSettings,
  ruleKinds,
  scopePaths,
  type Rule,
  type Scope,
} from '../../../shared/tracing/broker';
import type { TracingDraft } from '../../../shared/workspace/draft';
import { addElement, setValue } from '../../../shared/xml/edit';
import type { XmlPath } from '../../../shared/xml/parse';
import { ProblemNotes } from '../designer';
import { change, RemoveButton, useProblemsAt, XmlField } from './fields';
import classes from './tracing.module.css';

const kinds: Record<Rule['kind'], { title: string; example: string }> = {
  'topic-filter': { title: 'Topic filter', example: 'vehicles/#' },
  'client-id-pattern': { title: 'Client id pattern', example: 'truck-.*' },
};

const scopes = {
  sampling: {
    title: 'Sampling',
    toggle: 'Start a trace for incoming publishes',
    help: 'For those that bring no trace context. Patterns match the publisher.',
  },
  propagation: {
    title: 'Outbound propagation',
    toggle: 'Pass the trace context on to subscribers',
    help: 'It goes in the user property traceparent. Patterns match the subscriber.',
  },
};

function Rules({
  draft,
  path,
  side,
  rules,
}: {
  draft: TracingDraft;
  path: XmlPath;
  side: 'include' | 'exclude';
  rules: Rule[];
}): ReactNode {
  const [hasAdded, setHasAdded] = useState(false);
  function add(kind: Rule['kind']): void {
    setHasAdded(true);
    change(draft.key, `add ${kind}`, (text) => addElement(text, [...path, side, `${kind}s`], kind, ''));
  }
  const title = side === 'include' ? 'Include' : 'Exclude';
  return (
    <div role="group" aria-label={title} className={classes.rules}>
      <Text size="xs" fw={500}>
        {title}{' '}
        {rules.length === 0 && (
          <span className="dimmed">{side === 'include' ? 'everything' : 'nothing'}</span>
        )}
      </Text>
      {rules.map((rule) => (
        <div key={toPointer(rule.path)} className={classes.rule}>
          <XmlField
            draft={draft}
            path={rule.path}
            aria-label={kinds[rule.kind].title}
            placeholder={kinds[rule.kind].example}
            leftSection={<span className="dimmed">{rule.kind === 'topic-filter' ? 'topic' : 'client'}</span>}
            leftSectionWidth={48}
            classNames={{ input: 'mono' }}
            autoFocus={hasAdded}
          />
          <RemoveButton draft={draft} path={rule.path} name={rule.value || 'this rule'} wrappers={2} />
        </div>
      ))}
      <Group gap={2}>
        {ruleKinds.map((kind) => (
          <Button
            key={kind}
            variant="subtle"
            size="compact-xs"
            leftSection={<Plus />}
            onClick={() => add(kind)}
          >
            {kinds[kind].title}
          </Button>
        ))}
      </Group>
    </div>
  );
}

function ScopeForm({
  draft,
  name,
  scope,
}: {
  draft: TracingDraft;
  name: keyof typeof scopes;
  scope: Scope;
}): ReactNode {
  const { title, toggle, help } = scopes[name];
  const path = scopePaths[name];
  const enabled = [...path, 'enabled'];
  return (
    <section aria-label={title} className={classes.section}>
      <h2 className="eyebrow">{title}</h2>
      <div>
        <Switch
          size="xs"
          label={toggle}
          description={help}
          checked={scope.enabled}
          onChange={() =>
            change(draft.key, `switch ${name}`, (text) => setValue(text, enabled, String(!scope.enabled)))
          }
        />
        <ProblemNotes problems={useProblemsAt(draft, enabled)} />
      </div>
      <div className={classes.columns}>
        <Rules draft={draft} path={path} side="include" rules={scope.include} />
        <Rules draft={draft} path={path} side="exclude" rules={scope.exclude} />
      </div>
    </section>
  );
}

export function BrokerForm({ draft }: { draft: TracingDraft }): ReactNode {
  const { sampling, propagation } = readBrokerSettings(draft.xml);
  return (
    <>
      <ScopeForm draft={draft} name="sampling" scope={sampling} />
      <ScopeForm draft={draft} name="propagation" scope={propagation} />
    </>
  );
}
