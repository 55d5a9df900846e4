import { NativeSelect, SegmentedControl, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { toJsonText } from '../../../../shared/json/value';
import { blankSchema } from '../../../../shared/schema/blank';
import { formats, usesJsonSchema, type FormatName } from '../../../../shared/schema/formats';
import { jsonSchemaFile } from '../../../../shared/schema/source';
import { addSource } from '../../../../shared/workspace/changes';
import { addAndOpen, IdField, newIdFault, suggestId } from '../../../frame/new-draft';
import { DialogForm } from '../../../ui/dialog-form';
import { currentWorkspace } from '../../../workspace/store';
import { importPicked } from '../../exchange';
import { setSamples } from '../side/sample-store';
import { firstSamples, FromSamples, noSamples, useInference } from './from-samples';

type Start = 'blank' | 'samples' | 'file';

const starts = [
  { value: 'blank', label: 'Blank' },
  { value: 'samples', label: 'From samples' },
  { value: 'file', label: 'From a file' },
];

export function NewSchema({ close }: { close: () => void }): ReactNode {
  const [typed, setId] = useState<string>();
  const id = typed ?? suggestId('schema', 'new-schema');
  const [start, setStart] = useState<Start>('blank');
  const [picked, setPicked] = useState<FormatName>('json');
  const [samples, setInput] = useState(noSamples);
  const inference = useInference(samples);
  const fault = newIdFault('schema', id);
  const choices = Object.entries(formats).filter(([, each]) => start === 'blank' || usesJsonSchema(each));
  const format = choices.some(([name]) => name === picked) ? picked : 'json';

  async function create(): Promise<void> {
    if (start === 'file') return (await importPicked('file', typed)) ? close() : undefined;
    const inferred =
      start === 'samples' ? { files: { [jsonSchemaFile]: toJsonText(inference.data?.schema) } } : {};
    const draft = addSource(currentWorkspace(), 'schema', id, { ...blankSchema(format, id), ...inferred });
    const texts = start === 'samples' ? firstSamples(samples) : [];
    setSamples(
      draft.key,
      texts.map((text) => ({ text, notation: formats[format].payload === 'json' ? 'text' : 'json' })),
      0,
    );
    close();
    addAndOpen(draft, `add ${id}`);
  }

  return (
    <DialogForm
      action={start === 'file' ? 'Choose a file…' : 'Create'}
      disabled={fault !== undefined || (start === 'samples' && (inference.isPending || !inference.data))}
      onSubmit={create}
      onCancel={close}
    >
      <IdField id={id} fault={fault} onChange={setId} />
      <SegmentedControl
        aria-label="Start"
        data={starts}
        value={start}
        onChange={(value) => setStart(value as Start)}
      />
      {start === 'file' ? (
        <Text size="xs" c="dimmed">
          A JSON Schema, a .proto with the files that it imports, a .desc, an .avsc, a Data Hub REST body or a
          MAPS config. Unless you type an id, it keeps its own.
        </Text>
      ) : (
        <NativeSelect
          label="Format"
          value={format}
          data={choices.map(([value, { title, dataHubType }]) => ({
            value,
            label: dataHubType ? title : `${title} (MAPS only)`,
          }))}
          onChange={(event) => setPicked(event.currentTarget.value as FormatName)}
        />
      )}
      {start === 'samples' && <FromSamples input={samples} onChange={setInput} inference={inference} />}
    </DialogForm>
  );
}
