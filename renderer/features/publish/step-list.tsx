import { Checkbox, UnstyledButton } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { keyOf, nounOf } from '../../../shared/broker/broker-state';
import { needsTick } from '../../../shared/publish/select';
import { describeStep, type Step } from '../../../shared/publish/step';
import { ActionTag } from '../../ui/action-tag';
import { VirtualList } from '../../ui/virtual-list';
import classes from './publish.module.css';

interface Props {
  steps: readonly Step[];
  shown?: Step;
  onShow: (key: string) => void;
  /** Left out where the steps only go together. */
  selection?: {
    chosen: ReadonlySet<string>;
    /** The chosen steps and what they need. */
    going: ReadonlySet<string>;
    toggle: (key: string) => void;
  };
}

function moveFocus(event: KeyboardEvent): void {
  const row = event.currentTarget.closest('[role="listitem"]');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next || !(event.target instanceof Element)) return;
  event.preventDefault();
  next.querySelector<HTMLElement>(`${event.target.tagName}:enabled, button`)?.focus();
}

export function StepList({ steps, shown, onShow, selection }: Props): ReactNode {
  return (
    <VirtualList label="Changes" items={steps} rowHeight={30}>
      {(step) => {
        const key = keyOf(step);
        const isChosen = selection?.chosen.has(key) ?? true;
        const isNeeded = !isChosen && !needsTick(step) && selection?.going.has(key) === true;
        return (
          <div
            className={classes.step}
            data-shown={step === shown || undefined}
            onFocus={() => onShow(key)}
            onKeyDown={moveFocus}
          >
            {selection && (
              <Checkbox
                aria-label={describeStep(step)}
                title={isNeeded ? 'Another chosen change needs this one.' : undefined}
                checked={isChosen || isNeeded}
                disabled={isNeeded}
                onChange={() => selection.toggle(key)}
              />
            )}
            <UnstyledButton className={classes.stepName} title={step.id} onClick={() => onShow(key)}>
              <span className="truncate">{step.id}</span>{' '}
              <span className={classes.kind}>{nounOf(step.kind)}</span>{' '}
              {(step.obstacle || step.warnings.length > 0) && (
                <TriangleAlert
                  role="img"
                  aria-label="Has a warning"
                  color={step.obstacle ? 'var(--bad)' : 'var(--warn)'}
                />
              )}
              <ActionTag action={step.action} conflict={step.conflict} />
            </UnstyledButton>
          </div>
        );
      }}
    </VirtualList>
  );
}
