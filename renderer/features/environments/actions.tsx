import { Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import {
  addEnvironment,
  newNameFault,
  removeName,
  renameName,
  setEnvironmentValue,
} from '../../../shared/environments/edits';
import { placeholderOf } from '../../../shared/environments/placeholders';
import type { EnvironmentDraft } from '../../../shared/workspace/draft';
import type { FileChange } from '../../../shared/workspace/files';
import { draftsOf } from '../../../shared/workspace/workspace';
import { activeDraftKey, openDraft, useLayout } from '../../frame/layout';
import { addAndOpen, askForId } from '../../frame/new-draft';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { edit } from '../../workspace/history';
import { currentWorkspace, useWorkspace } from '../../workspace/store';
import { chooseEnvironment } from './choice';

const environments = (): readonly EnvironmentDraft[] => draftsOf(currentWorkspace(), 'environment');

/** Every environment's tab shows the same table, so each can undo any edit of it. */
export const editTable = (changes: readonly FileChange[], label: string, coalesce?: string): unknown =>
  edit(changes, { label, coalesce, shownIn: environments().map(({ key }) => key) });

/** The one in front, or else the chosen one, or else the first. */
function environmentAtHand(): EnvironmentDraft | undefined {
  const all = environments();
  return (
    all.find(({ key }) => key === activeDraftKey(useLayout.getState())) ??
    all.find(({ id }) => id === useWorkspace.getState().environment) ??
    all[0]
  );
}

export async function createEnvironment(): Promise<void> {
  const isFirst = environments().length === 0;
  const name = await askForId('New environment', 'environment', isFirst ? 'staging' : 'production');
  if (name === undefined) return;
  addAndOpen(addEnvironment(currentWorkspace(), name), `add ${name}`);
  if (isFirst) chooseEnvironment(name);
}

export function showValues(): unknown {
  const environment = environmentAtHand();
  return environment ? openDraft(environment.key, {}) : createEnvironment();
}

interface NameFormProps {
  /** The name as it is now, for a rename. */
  own?: string;
  /** For a new name: the environment that gets its first value. */
  valueIn?: string;
  save: (name: string, value: string) => void;
  close: () => void;
}

function NameForm({ own, valueIn, save, close }: NameFormProps): ReactNode {
  const [name, setName] = useState(own ?? '');
  const [value, setValue] = useState('');
  const fault = newNameFault(currentWorkspace(), name);
  function submit(): void {
    save(name, value);
    close();
  }
  return (
    <DialogForm
      action={own === undefined ? 'Add' : 'Rename'}
      disabled={fault !== undefined}
      onSubmit={submit}
      onCancel={close}
    >
      <TextInput
        label="Name"
        placeholder="site"
        data-autofocus
        spellCheck={false}
        value={name}
        error={name !== (own ?? '') && fault}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      {valueIn === undefined ? (
        <Text size="xs" c="dimmed">
          Every environment, policy and test follows.
        </Text>
      ) : (
        <TextInput
          label={`Value in ${valueIn}`}
          spellCheck={false}
          value={value}
          onChange={(event) => setValue(event.currentTarget.value)}
        />
      )}
    </DialogForm>
  );
}

export async function askToAddName(): Promise<void> {
  const first = environmentAtHand();
  if (!first) return;
  function save(name: string, value: string): void {
    // The file may have changed while the dialog was open.
    const environment = environments().find(({ key }) => key === first?.key);
    if (!environment) return;
    editTable([setEnvironmentValue(environment, name, value)], `add ${placeholderOf(name)}`);
    openDraft(environment.key);
  }
  await showDialog('Add a name', (close) => <NameForm valueIn={first.id} save={save} close={close} />);
}

export function askToRenameName(own: string): Promise<void> {
  const save = (name: string): unknown =>
    editTable(
      renameName(currentWorkspace(), own, name),
      `rename ${placeholderOf(own)} to ${placeholderOf(name)}`,
    );
  return showDialog(`Rename ${placeholderOf(own)}`, (close) => (
    <NameForm own={own} save={save} close={close} />
  ));
}

export const dropName = (name: string): unknown =>
  editTable(removeName(currentWorkspace(), name), `remove ${placeholderOf(name)}`);
