import { ActionIcon, Anchor, Group, NativeSelect, Select } from '@mantine/core';
import { X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { JsonPath } from '../../../../shared/json/pointer';
import { asObject, asString } from '../../../../shared/json/value';
import { put } from '../../../../shared/policy/edits/text';
import { scriptFunctionId, scriptOf } from '../../../../shared/policy/functions/script';
import { asVersion, type Reference } from '../../../../shared/policy/policy';
import { starters } from '../../../../shared/workspace/starters';
import { listedDrafts, findDraft } from '../../../../shared/workspace/workspace';
import { openDraft } from '../../../frame/layout';
import { askForId } from '../../../frame/new-draft';
import { attempt } from '../../../ui/notify';
import { edit } from '../../../workspace/history';
import { currentWorkspace, useWorkspace } from '../../../workspace/store';
import { useDesign } from '../design';
import { change, policyTextOf } from '../gestures';
import { Field, useBinding, type Binding } from './field';

interface Shared {
  label: string;
  help?: string;
  onRemove?: () => void;
}

interface Props extends Shared {
  kind: 'schema' | 'script';
  binding: Binding;
  value: Reference;
  /** Gives the policy's text with another reference in this place. */
  write: (text: string, reference: Reference) => string;
}

/** Picks a schema or script and its version, opens it, or makes a new one. */
function ReferenceField({
  kind,
  binding,
  value: { id, version },
  write,
  label,
  help,
  onRemove,
}: Props): ReactNode {
  const { draftKey } = useDesign();
  const workspace = useWorkspace((state) => state.workspace);
  const draft = findDraft(workspace, kind, id);
  const ids = useMemo(
    () => [...new Set([...listedDrafts(workspace, kind).map((each) => each.id), ...(id ? [id] : [])])],
    [workspace, kind, id],
  );
  const versions = new Map([['latest', 'latest']]);
  for (const { number } of draft?.versions.toReversed() ?? []) {
    versions.set(
      String(number),
      draft?.frozen.some((frozen) => frozen.number === number) ? `v${number}` : `v${number} draft`,
    );
  }
  if (!versions.has(version)) versions.set(version, version);
  const pick = (reference: Reference): void =>
    void change(draftKey, `pick ${kind}`, ({ text }) => ({ text: write(text, reference), path: [] }));

  async function create(): Promise<void> {
    const newId = await askForId(`New ${kind}`, kind, id && !draft ? id : `new-${kind}`);
    const text = policyTextOf(draftKey)?.text;
    if (newId === undefined || text === undefined) return;
    const { key, changes } = starters[kind === 'schema' ? 'jsonSchema' : 'script'].add(
      currentWorkspace(),
      newId,
    );
    edit([...changes, { path: draftKey, text: write(text, { id: newId, version: 'latest' }) }], {
      label: `add ${newId}`,
    });
    openDraft(key);
  }

  const actions = (
    <>
      {draft && (
        <Anchor component="button" size="xs" aria-label={`Open ${id}`} onClick={() => openDraft(draft.key)}>
          Open
        </Anchor>
      )}
      <Anchor component="button" size="xs" onClick={() => attempt(create)}>
        New {kind}…
      </Anchor>
    </>
  );
  return (
    <Field binding={binding} label={label} help={help} actions={actions} unfilled={id === ''}>
      <Group gap={4} wrap="nowrap">
        <Select
          aria-label={label}
          flex={1}
          searchable
          selectFirstOptionOnChange
          allowDeselect={false}
          limit={50}
          placeholder={`Pick a ${kind}`}
          nothingFoundMessage={ids.length > 0 ? `No such ${kind}` : `No ${kind}s yet`}
          comboboxProps={{ width: 240, position: 'bottom-start' }}
          data={ids}
          value={id || null}
          error={binding.invalid}
          onFocus={(event) => event.currentTarget.select()}
          onChange={(picked) => picked && picked !== id && pick({ id: picked, version: 'latest' })}
        />
        <NativeSelect
          aria-label={`${label} version`}
          w={88}
          value={version}
          data={[...versions].map(([value, text]) => ({ value, label: text }))}
          onChange={(event) => pick({ id, version: event.currentTarget.value })}
        />
        {onRemove && (
          <ActionIcon aria-label={`Remove ${label.toLowerCase()}`} onClick={onRemove}>
            <X />
          </ActionIcon>
        )}
      </Group>
    </Field>
  );
}

/** `path` leads to the object that holds the id and the version. */
export function SchemaField({
  path,
  idKey = 'schemaId',
  versionKey = 'version',
  ...shared
}: Shared & { path: JsonPath; idKey?: string; versionKey?: string }): ReactNode {
  const binding = useBinding(path);
  const holder = asObject(binding.value);
  return (
    <ReferenceField
      {...shared}
      kind="schema"
      binding={binding}
      value={{ id: asString(holder[idKey]), version: asVersion(holder[versionKey]) }}
      write={(text, { id, version }) => put(put(text, [...path, idKey], id), [...path, versionKey], version)}
    />
  );
}

/** `path` leads to the step's `functionId`. */
export function ScriptField({ path }: { path: JsonPath }): ReactNode {
  const binding = useBinding(path);
  return (
    <ReferenceField
      kind="script"
      label="Script"
      binding={binding}
      value={scriptOf(asString(binding.value))}
      write={(text, reference) => put(text, path, scriptFunctionId(reference))}
    />
  );
}
