import { ActionIcon, TextInput, Tooltip } from '@mantine/core';
import { FilePlus, Trash2, WandSparkles, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { mainFileOf } from '../../../shared/schema/source';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { setSetting } from '../../../shared/workspace/schema-edits';
import { openDraft } from '../../frame/layout';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { attempt, notify } from '../../ui/notify';
import { edit, undo } from '../../workspace/history';
import { formatFile } from './source/actions';
import { languageOf } from './source/language';

function nameFault(name: string, taken: string[]): string | undefined {
  if (!/^(?!versions\/)(\w[\w.-]*\/)*\w[\w.-]*\.proto$/i.test(name))
    return 'Name it as it is imported, such as common/units.proto.';
  return taken.some((each) => each.toLowerCase() === name.toLowerCase())
    ? 'The schema has this file already.'
    : undefined;
}

function NameForm({ taken, close }: { taken: string[]; close: (name?: string) => void }): ReactNode {
  const [name, setName] = useState('common.proto');
  const fault = nameFault(name, taken);
  return (
    <DialogForm action="Add" disabled={fault !== undefined} onSubmit={() => close(name)} onCancel={close}>
      <TextInput
        label="File name"
        data-autofocus
        value={name}
        error={fault}
        onChange={(event) => setName(event.currentTarget.value)}
      />
    </DialogForm>
  );
}

async function addProtoFile(draft: SchemaDraft): Promise<void> {
  const name = await showDialog<string>('Add a .proto file', (close) => (
    <NameForm taken={Object.keys(draft.source.files)} close={close} />
  ));
  if (name === undefined) return;
  const path = `${draft.key}/${name}`;
  // Otherwise the new file could pass for the main one.
  const main = setSetting(draft, ['main'], mainFileOf(draft.source));
  edit([...main, { path, text: 'syntax = "proto3";\n\n' }], { label: `add ${name}` });
  openDraft(draft.key, { file: path, line: 3 });
}

function removeFile(path: string, name: string): void {
  const entry = edit([{ path, text: null }], { label: `remove ${name}` });
  if (entry) notify(`Removed ${name}.`, { label: 'Undo', run: () => undo(entry) });
}

function Action({
  label,
  icon: Icon,
  run,
}: {
  label: string;
  icon: LucideIcon;
  run: () => unknown;
}): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon aria-label={label} onClick={() => attempt(run)}>
        <Icon />
      </ActionIcon>
    </Tooltip>
  );
}

export function FileActions({ draft, name }: { draft: SchemaDraft; name: string }): ReactNode {
  const path = `${draft.key}/${name}`;
  const main = mainFileOf(draft.source);
  return (
    <>
      {languageOf(name) === 'json' && (
        <Action label="Format" icon={WandSparkles} run={() => formatFile(path, draft.files[path] ?? '')} />
      )}
      {name !== main && name in draft.source.files && (
        <Action label={`Remove ${name}`} icon={Trash2} run={() => removeFile(path, name)} />
      )}
      {languageOf(main) === 'proto' && (
        <Action label="Add a .proto file" icon={FilePlus} run={() => addProtoFile(draft)} />
      )}
    </>
  );
}
