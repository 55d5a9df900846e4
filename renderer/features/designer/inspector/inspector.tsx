import { ActionIcon, Button, Stack } from '@mantine/core';
import { ArrowDown, ArrowUp, CopyPlus, Plus, Trash2 } from 'lucide-react';
import { Suspense, useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { isWithin } from '../../../../shared/json/pointer';
import { allCommands, describeKeys, isEnabled, runCommand } from '../../../frame/commands';
import { WithInspector } from '../../../frame/inspector';
import { labelOfNode, pathOutcomes } from '../canvas/node-label';
import { useDesign } from '../design';
import type { Content } from '../graph/graph';
import { closestPointer } from '../graph/projection';
import { loadMessageEditor } from '../message-editor/lazy-editor';
import { requestFocus, useDesigner } from '../store';
import { ClientsForm, ModelForm, ReactionForm } from './behavior-forms';
import { TopicForm, ValidatorForm } from './data-forms';
import { ClaimContext, ProblemNotes } from './field';
import { BranchForm, Help, StepForm } from './step-form';

const invitations = {
  validator: 'A validator sends each message down the valid or the invalid path.',
  reaction: 'A pipeline runs when a client goes from one state to another.',
};

function Form({ content }: { content: Content }): ReactNode {
  switch (content.type) {
    case 'topic':
      return <TopicForm {...content} />;
    case 'validator':
      return <ValidatorForm {...content} />;
    case 'step':
      return <StepForm {...content} />;
    case 'branch':
      return <BranchForm {...content} />;
    case 'clients':
      return <ClientsForm {...content} />;
    case 'model':
      return <ModelForm {...content} />;
    case 'reaction':
      return <ReactionForm {...content} />;
    case 'invitation':
      return <Help>{invitations[content.adds]}</Help>;
    case 'fate':
      return (
        <>
          <Help>{pathOutcomes[content.fate].help}</Help>
          <Button variant="default" leftSection={<Plus />} onClick={() => runCommand('step.add')}>
            Add a step
          </Button>
        </>
      );
  }
}

const actions = {
  'step.up': ArrowUp,
  'step.down': ArrowDown,
  'step.duplicate': CopyPlus,
  'step.delete': Trash2,
};

function Actions({ content: { type } }: { content: Content }): ReactNode {
  const isItem = type === 'step' || type === 'validator';
  return Object.entries(actions).map(([id, Icon]) => {
    const command = allCommands().find((each) => each.id === id);
    if (!command || !(isItem || (Icon === Trash2 && (type === 'branch' || type === 'reaction')))) return null;
    const title = command.title.replace('step', type === 'reaction' ? 'pipeline' : type);
    return (
      <ActionIcon
        key={id}
        tabIndex={-1}
        aria-label={title}
        title={`${title} (${describeKeys(command.keys?.[0] ?? '')})`}
        disabled={!isEnabled(command)}
        bg="none"
        onClick={() => runCommand(id)}
      >
        <Icon />
      </ActionIcon>
    );
  });
}

function controlFor(
  form: Element,
  focus: 'form' | 'unfilled' | { pointer: string },
): HTMLElement | null | undefined {
  const fields = [...form.querySelectorAll<HTMLElement>('[data-field]')];
  const pointer =
    typeof focus === 'object' &&
    closestPointer(
      fields.map(({ dataset }) => dataset.field ?? ''),
      focus.pointer,
    );
  const unfilled = form.querySelector('[data-unfilled]');
  const usual =
    focus === 'form'
      ? (unfilled ?? form.querySelector('[data-main]') ?? form)
      : focus === 'unfilled'
        ? unfilled
        : undefined;
  const field = fields.find(({ dataset }) => dataset.field === pointer) ?? usual;
  return field?.querySelector<HTMLElement>(
    'input:not([type="hidden"]), select, textarea, [contenteditable="true"]',
  );
}

/** The selected card's form. Problems show at their fields, and the others below. */
function FlowNodeForm({ readOnly }: { readOnly: boolean }): ReactNode {
  const { selected, problems } = useDesign();
  const [claimed, setClaimed] = useState<string[]>([]);
  const claim = useCallback((pointer: string) => {
    setClaimed((others) => [...others, pointer]);
    return () => setClaimed((others) => others.filter((other) => other !== pointer));
  }, []);
  const others = (problems.get(selected.id) ?? []).filter(
    ({ path }) => !claimed.some((pointer) => isWithin(path, pointer)),
  );

  const form = useRef<HTMLDivElement>(null);
  const focus = useDesigner((designer) => designer.focus);
  useEffect(() => {
    if (!form.current || focus === undefined || focus === 'node') return;
    const control = controlFor(form.current, focus);
    requestFocus(control ? undefined : 'node');
    control?.focus();
    if (control?.isContentEditable) getSelection()?.modify('move', 'forward', 'documentboundary');
    else if (control instanceof HTMLInputElement) control.select();
  }, [focus]);

  // A list that is open takes the first Escape. React sees the key on its way down, before the list has closed.
  const hadList = useRef(false);
  return (
    <Stack
      ref={form}
      gap="sm"
      inert={readOnly}
      opacity={readOnly ? 0.55 : undefined}
      onKeyDownCapture={({ target }) =>
        (hadList.current =
          target instanceof Element && target.matches('[aria-expanded="true"], [aria-activedescendant]'))
      }
      onKeyDown={({ key }) => key === 'Escape' && !hadList.current && requestFocus('node')}
    >
      <ClaimContext value={claim}>
        <Form content={selected.content} />
      </ClaimContext>
      {others.length > 0 && (
        <div>
          <ProblemNotes problems={others} />
        </div>
      )}
    </Stack>
  );
}

export function Inspector({ readOnly, children }: { readOnly: boolean; children: ReactNode }): ReactNode {
  const design = useDesign();
  useEffect(() => void requestIdleCallback(() => void loadMessageEditor(), { timeout: 200 }), []);
  const { id, content } = design.selected;
  // Changing a reaction's event changes its id, and must not take the focus out of the form.
  const key = content.type === 'reaction' ? content.type : id;
  return (
    <WithInspector
      title={labelOfNode(content, design).title}
      actions={!readOnly && <Actions content={content} />}
      inspector={
        <Suspense>
          <FlowNodeForm key={key} readOnly={readOnly} />
        </Suspense>
      }
    >
      {children}
    </WithInspector>
  );
}
