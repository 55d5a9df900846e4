import { Button, Checkbox, Group, NativeSelect, Radio, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { MapsShape } from '../../../shared/dialects/maps/bodies';
import { exportFormats, isFolderFormat, type ExportFormat } from '../../../shared/exchange/export-formats';
import { describeExport } from '../../../shared/exchange/outcome-words';
import { Failure } from '../../../shared/failure';
import { countOf } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { pickPath } from '../../host/path-picker';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { attempt, notify } from '../../ui/notify';
import { flush, hasUnsavedEdits } from '../../workspace/autosave';
import { useWorkspace } from '../../workspace/store';
import { AsyncApiPreview } from './asyncapi-preview';

const choices: Record<ExportFormat, { label: string; description: string; suffix: string }> = {
  rest: {
    label: 'Data Hub REST bodies',
    description: 'A folder with one body for each POST.',
    suffix: '-rest',
  },
  'edge-preset': {
    label: 'HiveMQ Edge preset',
    description: 'One JSON file, as the Helm chart takes it.',
    suffix: '-preset.json',
  },
  module: { label: 'HiveMQ module', description: 'A .module archive.', suffix: '.module' },
  maps: {
    label: 'MAPS configs',
    description: 'A folder with one SchemaConfig for each schema.',
    suffix: '-maps',
  },
  tracing: {
    label: 'HiveMQ tracing files',
    description: 'A folder laid out like a HiveMQ installation.',
    suffix: '-tracing',
  },
  asyncapi: {
    label: 'AsyncAPI 3.0',
    description: 'The topics and their schemas, as YAML or JSON by the name.',
    suffix: '-asyncapi.yaml',
  },
};

const shapes = [
  { value: 'B', label: 'MAPS 4.2 and later' },
  { value: 'A', label: 'MAPS up to 4.1' },
];

export function ExportForm({ close }: { close: () => void }): ReactNode {
  const folder = useWorkspace((state) => state.folder);
  const environment = useWorkspace((state) => state.environment);
  const [format, setFormat] = useState<ExportFormat>('rest');
  const [shape, setShape] = useState<MapsShape>('B');
  const [sources, setSources] = useState(true);
  const [typed, setTyped] = useState<string>();
  const out = typed ?? `${folder}${choices[format].suffix}`;
  const isFolder = isFolderFormat(format);

  async function browse(): Promise<void> {
    const name = out.split(/[\\/]/).at(-1);
    setTyped(
      (await pickPath({ title: 'Export to', kind: isFolder ? 'folder' : 'new-file', name, near: out })) ??
        typed,
    );
  }

  async function run(): Promise<void> {
    await flush();
    if (hasUnsavedEdits())
      throw new Failure('Some edits are not saved yet. Settle the warning above the editor first.');
    const result = await api.exchange.export({ format, out, shape, sources });
    close();
    notify(
      describeExport(result),
      result.notes.length > 0
        ? { label: countOf(result.notes.length, 'note'), run: () => showNotes(result.notes) }
        : undefined,
    );
  }

  return (
    <DialogForm action="Export" disabled={out === ''} onSubmit={run} onCancel={close}>
      <Radio.Group aria-label="Format" value={format} onChange={(value) => setFormat(value)}>
        <Stack gap="xs">
          {exportFormats.map((value) => (
            <Radio
              key={value}
              value={value}
              label={choices[value].label}
              description={choices[value].description}
              data-autofocus={value === format || undefined}
            />
          ))}
        </Stack>
      </Radio.Group>
      {format === 'maps' && (
        <NativeSelect
          label="For"
          data={shapes}
          value={shape}
          onChange={(event) => setShape(event.currentTarget.value as MapsShape)}
        />
      )}
      <Group gap={6} align="flex-end">
        <TextInput
          flex={1}
          label={isFolder ? 'Folder' : 'File'}
          value={out}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
        <Button variant="default" onClick={() => attempt(browse)}>
          Browse…
        </Button>
      </Group>
      {environment !== null && format !== 'maps' && format !== 'tracing' && (
        <Text size="xs">
          Policies get the values of the environment <b>{environment}</b>.
        </Text>
      )}
      {format === 'asyncapi' ? (
        <AsyncApiPreview out={out} />
      ) : (
        <Checkbox
          label="Include a hidden copy of all drafts"
          description="An import then restores .proto text, tests and history. Brokers do not need it."
          disabled={format === 'tracing'}
          checked={sources && format !== 'tracing'}
          onChange={(event) => setSources(event.currentTarget.checked)}
        />
      )}
    </DialogForm>
  );
}

const showNotes = (notes: string[]): Promise<unknown> =>
  showDialog('Notes on the export', () =>
    notes.map((note) => (
      <Text key={note} size="xs" mb="xs">
        {note}
      </Text>
    )),
  );
