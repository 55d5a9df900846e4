import { Input, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { toJsonText } from '../../../../shared/json/value';
import { blankSchema } from '../../../../shared/schema/blank';
import { jsonSchemaFile } from '../../../../shared/schema/source';
import { countOf } from '../../../../shared/text/wording';
import { addSource } from '../../../../shared/workspace/changes';
import { CodeEditor } from '../../../code-editor/code-editor';
import { addAndOpen, IdField, newIdFault, suggestId } from '../../../frame/new-draft';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { DialogForm } from '../../../ui/dialog-form';
import { currentWorkspace } from '../../../workspace/store';

/** A level with a digit in it mostly names one device of many, unless it is a version or the last. */
const filterLike = (topic: string): string =>
  topic
    .split('/')
    .map((level, index, { length }) =>
      /\d/.test(level) && !/^v\d+$/i.test(level) && index < length - 1 ? '+' : level,
    )
    .join('/');

const nameIn = (topic: string): string =>
  topic.split('/').findLast((level) => /^[a-z][\w.-]*$/i.test(level)) ?? 'new-schema';

export function InferForm({ topic, close }: { topic: string; close: () => void }): ReactNode {
  const [id, setId] = useState(() => suggestId('schema', nameIn(topic)));
  const [filter, setFilter] = useState(() => filterLike(topic));
  const {
    data: inferred,
    error,
    isPending,
  } = useLatestQuery(
    { queryKey: ['traffic', 'inferSchema', filter], queryFn: () => api.traffic.inferSchema({ filter }) },
    150,
  );
  const text = inferred ? toJsonText(inferred.schema) : '';
  const fault = newIdFault('schema', id);

  function create(): void {
    const source = { ...blankSchema('json', id), files: { [jsonSchemaFile]: text } };
    close();
    addAndOpen(addSource(currentWorkspace(), 'schema', id, source), `add ${id}`);
  }

  return (
    <DialogForm
      action="Create"
      disabled={fault !== undefined || isPending || !inferred}
      onSubmit={create}
      onCancel={close}
    >
      <IdField id={id} fault={fault} onChange={setId} />
      <TextInput
        label="Topic filter"
        description="The newest messages under it are the samples."
        classNames={{ input: 'mono' }}
        value={filter}
        error={error?.message}
        onChange={(event) => setFilter(event.currentTarget.value)}
      />
      <Input.Wrapper
        label={inferred ? `Schema, from ${countOf(inferred.samples, 'message')}` : 'Schema'}
        labelElement="div"
      >
        <Stack h={260}>
          <CodeEditor
            compact
            readOnly
            path="traffic/inferred"
            language="json"
            label="Inferred schema"
            value={text}
          />
        </Stack>
      </Input.Wrapper>
      {inferred?.notes.map((note) => (
        <Text key={note} size="xs" c="dimmed">
          {note}
        </Text>
      ))}
    </DialogForm>
  );
}
