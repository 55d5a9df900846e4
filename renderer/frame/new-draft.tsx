import { TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { declaredNames, environmentNames } from '../../shared/environments/environment';
import { fillText } from '../../shared/environments/placeholders';
import { freeId, idFault } from '../../shared/policy/id';
import type { NewDraft } from '../../shared/workspace/changes';
import { fileNameFor } from '../../shared/workspace/file-name';
import type { DraftKind } from '../../shared/workspace/files';
import type { Starter } from '../../shared/workspace/starters';
import { findDraft } from '../../shared/workspace/workspace';
import { showDialog } from '../ui/dialog';
import { DialogForm } from '../ui/dialog-form';
import { edit } from '../workspace/history';
import { currentWorkspace } from '../workspace/store';
import { openDraft } from './layout';

const isTaken = (kind: DraftKind, id: string): boolean =>
  findDraft(currentWorkspace(), kind, id) !== undefined;

export const suggestId = (kind: DraftKind, wanted: string): string =>
  freeId(wanted, (id) => isTaken(kind, id));

/** Its id is its file's name, which `--env` has to spell. */
function environmentFault(id: string): string | undefined {
  if (environmentNames(currentWorkspace()).some((name) => name.toLowerCase() === id.toLowerCase()))
    return 'There is an environment with this id already.';
  return fileNameFor(id, () => false) === id
    ? undefined
    : 'It names a file: use letters, digits, ".", "_" and "-".';
}

/** Why a new draft cannot have this id, as a sentence. A broker never sees the id of a test or tracing file. */
export function newIdFault(kind: DraftKind, id: string): string | undefined {
  if (kind === 'environment') return environmentFault(id);
  if (isTaken(kind, id)) return `There is a ${kind} with this id already.`;
  if (id.trim() === '') return 'Give it an id.';
  // The checks try a policy's id with each environment's real values.
  const anyValues = new Map(
    [...(kind === 'policy' ? declaredNames(currentWorkspace()) : [])].map((name) => [name, 'x']),
  );
  const fault = kind === 'test' || kind === 'tracing' ? undefined : idFault(fillText(id, anyValues));
  return fault && `A broker would refuse this id: ${fault}.`;
}

interface IdFormProps {
  kind: DraftKind;
  suggested: string;
  action?: string;
  /** The id that the draft has now. Keeping it is no fault, and nothing to submit. */
  own?: string;
  close: (id?: string) => void;
  children?: ReactNode;
}

export function IdField({
  id,
  fault,
  onChange,
}: {
  id: string;
  fault?: string;
  onChange: (id: string) => void;
}): ReactNode {
  return (
    <TextInput
      label="Id"
      data-autofocus
      value={id}
      error={fault}
      onFocus={(event) => event.currentTarget.select()}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function IdForm({ kind, suggested, action = 'Create', own, close, children }: IdFormProps): ReactNode {
  const [id, setId] = useState(suggested);
  const fault = id === own ? undefined : newIdFault(kind, id);
  return (
    <DialogForm
      action={action}
      disabled={id === own || fault !== undefined}
      onSubmit={() => close(id)}
      onCancel={close}
    >
      <IdField id={id} fault={fault} onChange={setId} />
      {children}
    </DialogForm>
  );
}

export const askForId = (title: string, kind: DraftKind, wanted: string): Promise<string | undefined> =>
  showDialog<string>(title, (close) => (
    <IdForm kind={kind} suggested={suggestId(kind, wanted)} close={close} />
  ));

export function addAndOpen({ key, changes }: NewDraft, label: string): void {
  edit(changes, { label });
  // An empty place gives the editor the focus. The designer picks its own.
  openDraft(key, /^(schemas|scripts|tests)\//.test(key) ? {} : undefined);
}

/** Asks for an id, then adds the starter and opens it. */
export async function createDraft(starter: Starter): Promise<void> {
  const name = starter.title.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const id = await askForId(`New ${name}`, starter.kind, `new-${starter.kind}`);
  if (id !== undefined) addAndOpen(starter.add(currentWorkspace(), id), `add ${id}`);
}
