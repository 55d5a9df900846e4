import { Button, Group, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../../host/link';
import { pickPath } from '../../host/path-picker';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { attempt } from '../../ui/notify';
import { switchWorkspace } from './session';

function NewWorkspace(props: { example: boolean; defaultParent: string; close: () => void }): ReactNode {
  const { example, close } = props;
  const [name, setName] = useState(example ? 'fleet-example' : 'my-policies');
  const [parent, setParent] = useState(props.defaultParent);

  async function create(): Promise<void> {
    await switchWorkspace(() => api.workspace.create({ parent, name, example }));
    close();
  }
  const browse = async (): Promise<void> =>
    setParent((await pickPath({ title: 'Where to put it', kind: 'folder', near: parent })) ?? parent);

  return (
    <DialogForm action="Create" disabled={!name.trim() || !parent.trim()} onSubmit={create} onCancel={close}>
      <TextInput
        label="Name"
        description="A workspace is a folder of plain files, ready for git."
        data-autofocus
        value={name}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <Group gap={6} align="flex-end">
        <TextInput
          flex={1}
          label="Inside the folder"
          value={parent}
          onChange={(event) => setParent(event.currentTarget.value)}
        />
        <Button variant="default" onClick={() => attempt(browse)}>
          Browse…
        </Button>
      </Group>
    </DialogForm>
  );
}

export async function askForNewWorkspace(example: boolean): Promise<void> {
  const { defaultParent } = await api.system.info();
  await showDialog(example ? 'Example workspace' : 'New workspace', (close) => (
    <NewWorkspace example={example} defaultParent={defaultParent} close={close} />
  ));
}
