import { ActionIcon, Button, UnstyledButton } from '@mantine/core';
import { ArrowLeft, ArrowRight, CircleX, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { asObject, asString } from '../../../../shared/json/value';
import type { TestDraft } from '../../../../shared/workspace/draft';
import { useViewCommands } from '../../../frame/view-commands';
import { moveAmongTabs } from '../../../ui/tab-keys';
import { useTests } from '../store';
import classes from '../tests.module.css';
import { showTest } from '../view';
import { addStep, moveStep, removeStep, stepsIn } from './steps';

const keepInView = (tab: HTMLElement | null): void =>
  tab?.scrollIntoView({ inline: 'nearest', block: 'nearest' });

export function StepTabs({ draft, selected }: { draft: TestDraft; selected: number }): ReactNode {
  const { key } = draft;
  const steps = stepsIn(draft);
  const failures = useTests(({ outcomes }) => outcomes.get(key)?.failures);
  const failing = new Set(failures?.map(({ step }) => step));
  const buttons = [
    {
      label: 'Move this step earlier',
      Icon: ArrowLeft,
      run: () => moveStep(key, -1),
      disabled: selected === 0,
    },
    {
      label: 'Move this step later',
      Icon: ArrowRight,
      run: () => moveStep(key, 1),
      disabled: selected === steps.length - 1,
    },
    { label: 'Remove this step', Icon: Trash2, run: () => removeStep(key) },
  ];
  useViewCommands(
    buttons.map(({ label, run, disabled }, index) => ({
      id: `test.step.${index}`,
      title: label,
      enabled: () => steps.length > 1 && !disabled,
      run,
    })),
  );
  return (
    <>
      <div role="tablist" aria-label="Steps" className={classes.steps} onKeyDown={moveAmongTabs}>
        {steps.map((step, index) => (
          <UnstyledButton
            key={index}
            ref={index === selected ? keepInView : undefined}
            role="tab"
            aria-selected={index === selected}
            tabIndex={index === selected ? 0 : -1}
            onClick={() => showTest(key, { step: index })}
          >
            {index + 1} {asString(asObject(asObject(step).event).event) || 'publish'}
            {failing.has(index + 1) && (
              <CircleX role="img" aria-hidden={false} aria-label="fails" color="var(--bad)" />
            )}
          </UnstyledButton>
        ))}
      </div>
      <Button
        size="compact-xs"
        variant="default"
        flex="none"
        mr="auto"
        leftSection={<Plus />}
        onClick={() => addStep(key)}
      >
        Add a step
      </Button>
      {steps.length > 1 &&
        buttons.map(({ label, Icon, run, disabled }) => (
          <ActionIcon key={label} aria-label={label} title={label} disabled={disabled} onClick={run}>
            <Icon />
          </ActionIcon>
        ))}
    </>
  );
}
