import { Input, Stack, Text, TextInput } from '@mantine/core';
import { useCallback, useState, type ReactNode } from 'react';
import { toJsonText } from '../../../../shared/json/value';
import { blankSchema } from '../../../../shared/schema/blank';
import { jsonSchemaFile } from '../../../../shared/schema/source';
import { countOf } from '../../../../shared/text/wording';
import { addSource } from '../../../../shared/workspace/changes';
import { CodeEditor } from '../../../code-editor/code-editor';
import { addAndOpen, IdField, newIdFault, suggestId } from '../../../frame/new-draft';
import { api } from '../../../host/link';
import { useAnswer } from '../../../host/use-answer';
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
  const { value, failure, pending } = useAnswer(
    useCallback(() => api.traffic.inferSchema({ filter }), [filter]),
    150,
  );
  const text = value ? toJsonText(value.schema) : '';
  const fault = newIdFault('schema', id);

  function create(): void {
    const source = { ...blankSchema('json', id), files: { [jsonSchemaFile]: text } };
    close();
    addAndOpen(addSource(currentWorkspace(), 'schema', id, source), `add ${id}`);
  }

  return (
    <DialogForm
      action="Create"
      disabled={fault !== undefined || pending || !value}
      onSubmit={create}
      onCancel={close}
    >
      <IdField id={id} fault={fault} onChange={setId} />
      <TextInput
        label="Topic filter"
        description="The newest messages under it are the samples."
        classNames={{ input: 'mono' }}
        value={filter}
        error={failure}
        onChange={(event) => setFilter(event.currentTarget.value)}
      />
      <Input.Wrapper
        label={value ? `Schema, from ${countOf(value.samples, 'message')}` : 'Schema'}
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
      {value?.notes.map((note) => (
        <Text key={note} size="xs" c="dimmed">
          {note}
        </Text>
      ))}
    </DialogForm>
  );
}
