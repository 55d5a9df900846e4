import { Button, Text } from '@mantine/core';
import { GitBranch } from 'lucide-react';
import type { ReactNode } from 'react';
import { toPointer } from '../../../../shared/json/pointer';
import { appendItem } from '../../../../shared/policy/edits/items';
import { newBranch } from '../../../../shared/policy/edits/new-items';
import { script } from '../../../../shared/policy/functions/script';
import { freeId } from '../../../../shared/policy/id';
import type { Branch, Step } from '../../../../shared/policy/policy';
import { describeFunction } from '../../../workspace/vocabulary';
import { useDesign } from '../design';
import { change, defaultReferencesFor } from '../gestures';
import { select } from '../store';
import { ArgumentFields } from './argument-fields';
import { JsonField } from './json-field';
import { ScriptField } from './reference-field';
import { TextField } from './text-field';

export const Help = ({ children }: { children: ReactNode }): ReactNode => (
  <Text size="xs" c="dimmed">
    {children}
  </Text>
);

function ScriptFields({ step: { path, branches } }: { step: Step }): ReactNode {
  const { draftKey } = useDesign();
  function addBranch(): void {
    const id = freeId('branch', (taken) => branches.some((branch) => branch.id === taken));
    const added = change(draftKey, 'add branch', (draft) =>
      appendItem(draft, [...path, 'onBranch'], newBranch(id, defaultReferencesFor(draft.policy).schemaId)),
    );
    if (added) select(draftKey, toPointer(added), 'form');
  }
  return (
    <>
      <ScriptField path={[...path, 'functionId']} />
      <JsonField path={[...path, 'arguments']} help="The script reads them as context.arguments." />
      <Button variant="default" leftSection={<GitBranch />} onClick={addBranch}>
        Add a branch
      </Button>
    </>
  );
}

export function StepForm({ step }: { step: Step }): ReactNode {
  const description = describeFunction(useDesign(), step.functionId);
  const path = [...step.path, 'arguments'];
  return (
    <>
      <Help>
        {description?.help ??
          'Sluice does not know this function. It keeps the step as it is, but cannot simulate it.'}
      </Help>
      {description?.id === script.id && <ScriptFields step={step} />}
      {description ? (
        <ArgumentFields path={path} described={description.arguments} />
      ) : (
        <>
          <TextField path={[...step.path, 'functionId']} label="Function" />
          <JsonField path={path} help="As the broker expects them." />
        </>
      )}
      <TextField path={[...step.path, 'id']} label="Step id" />
    </>
  );
}

export function BranchForm({ branch: { id, path, steps } }: { branch: Branch }): ReactNode {
  const design = useDesign();
  return (
    <>
      <Help>Publishes the extra messages that the script adds to it.</Help>
      <TextField
        path={[...path.slice(0, -1), 'branchId']}
        label="Branch id"
        help={`In the script: context.branches[${JSON.stringify(id)}].addPublish(…)`}
      />
      {steps.map((step, index) => (
        <ArgumentFields
          key={index}
          path={[...step.path, 'arguments']}
          described={describeFunction(design, step.functionId)?.arguments ?? []}
        />
      ))}
    </>
  );
}
