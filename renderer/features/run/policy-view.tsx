import { Anchor } from '@mantine/core';
import { ChevronRight, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { violationsOf } from '../../../shared/engine/result';
import type { PolicyTrace, StepTrace } from '../../../shared/engine/trace';
import { wordFor } from '../../../shared/engine/validation';
import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import { functionOf } from '../../../shared/policy/functions/table';
import { findDraft } from '../../../shared/workspace/workspace';
import { openDraft } from '../../frame/layout';
import classes from '../../ui/result.module.css';
import { Tag } from '../../ui/tag';
import { filledWorkspace } from '../../workspace/store';
import { MessageView } from './message-view';
import { ScriptLink } from './script-link';

export function showInPolicy(policyId: string, path: JsonPath | string = ''): void {
  const key = findDraft(filledWorkspace(), 'policy', policyId)?.key;
  const pointer = typeof path === 'string' ? path : toPointer(path);
  if (key) openDraft(key, pointer ? { file: key, path: pointer } : undefined);
}

function effectOf({ ending, before, after, id }: StepTrace): string {
  if (ending?.kind === 'redirect') return `to ${ending.topic}`;
  const added = after?.userProperties.slice(before?.userProperties.length) ?? [];
  return added.length > 0 ? added.map(({ name, value }) => `${name}: ${value}`).join(', ') : id;
}

function StepView({ step, policyId }: { step: StepTrace; policyId: string }): ReactNode {
  const { before, after, logs, error, ending, branchId } = step;
  const stops = ending !== undefined && ending.kind !== 'redirect';
  return (
    <details>
      <summary className={classes.line}>
        <ChevronRight className="dimmed" />
        {branchId !== undefined && <Tag tone="special">{branchId}</Tag>}
        <span style={{ flex: 'none' }}>{functionOf(step.functionId)?.title ?? step.functionId}</span>
        <span style={{ minWidth: 0 }}>
          {logs.map(({ level, message }, index) => (
            <div key={index} className="mono">
              <span className="dimmed">{level}</span> {message}
            </div>
          ))}
          {error ? (
            <span style={{ color: 'var(--bad)' }}>{error}</span>
          ) : (
            logs.length === 0 && <span className="dimmed">{effectOf(step)}</span>
          )}
        </span>
      </summary>
      <div className={classes.pair}>
        {before && <MessageView title="Before" message={before} />}
        {after && !stops && <MessageView title="After" message={after} since={before} />}
      </div>
      <Anchor component="button" size="xs" mb={4} onClick={() => showInPolicy(policyId, step.path)}>
        Edit this step
      </Anchor>
    </details>
  );
}

export function PolicyView({ policy }: { policy: PolicyTrace }): ReactNode {
  return (
    <section aria-label={`Policy ${policy.id}`}>
      <div className={classes.line}>
        <Anchor component="button" fz="inherit" fw={600} ta="left" onClick={() => showInPolicy(policy.id)}>
          {policy.id}
        </Anchor>
        {policy.kind === 'data' ? (
          <Tag tone={policy.valid === null ? 'warn' : policy.valid ? 'good' : 'bad'}>
            {policy.validators.length === 0 ? 'matched' : wordFor(policy.valid)}
          </Tag>
        ) : (
          <Tag tone={policy.state === 'Violated' ? 'bad' : 'accent'}>
            {[...policy.transitions.map(({ from }) => from), policy.state].join(' → ')}
          </Tag>
        )}
      </div>
      <div className={classes.inside}>
        {policy.kind === 'data' &&
          violationsOf(policy).map(({ schema, pointer, message }, index) => (
            <div key={index} className={classes.line}>
              <X color="var(--bad)" />
              <span>
                {message}{' '}
                <span className="mono dimmed">{[schema, pointer].filter(Boolean).join(' at ')}</span>
              </span>
            </div>
          ))}
        {policy.steps.map((step, index) => (
          <Fragment key={index}>
            <StepView step={step} policyId={policy.id} />
            {step.errorAt && <ScriptLink place={step.errorAt} />}
          </Fragment>
        ))}
      </div>
    </section>
  );
}
