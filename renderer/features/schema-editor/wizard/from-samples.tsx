import { Button, Checkbox, Group, Input, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { skipToken } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { toJsonText } from '../../../../shared/json/value';
import { createSampleReader, type Inferred } from '../../../../shared/capture/samples';
import { countOf } from '../../../../shared/text/wording';
import { CodeEditor } from '../../../code-editor/code-editor';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { pickPath } from '../../../host/path-picker';
import { useLatestQuery, type LatestQuery } from '../../../host/use-latest-query';
import { attempt } from '../../../ui/notify';

export interface SampleInput {
  text: string;
  /** A file of samples or a capture. It takes the place of the text. */
  path?: string;
  topic: string;
  each: boolean;
}

export const noSamples: SampleInput = { text: '', topic: '', each: false };

export function useInference(input: SampleInput): LatestQuery<Inferred> {
  const { text, path, topic, each } = input;
  async function infer(): Promise<Inferred> {
    if (path) return api.schemas.infer({ path, each, topic: topic || undefined });
    const reader = createSampleReader({ each });
    reader.addText(text, 'the samples');
    return reader.finish();
  }
  return useLatestQuery(
    { queryKey: ['schemas', 'infer', identityOf(input)], queryFn: path || text.trim() ? infer : skipToken },
    200,
  );
}

/** A few of the pasted samples, to go on checking beside the new schema. */
export function firstSamples({ text, path, each }: SampleInput): string[] {
  if (path || each) return [];
  const samples: string[] = [];
  createSampleReader({}, (sample) => samples.push(sample)).addText(text, 'the samples');
  return samples.slice(0, 5);
}

interface Props {
  input: SampleInput;
  onChange: (input: SampleInput) => void;
  inference: LatestQuery<Inferred>;
}

export function FromSamples({ input, onChange, inference: { data, error } }: Props): ReactNode {
  async function choose(): Promise<void> {
    const path = await pickPath({ title: 'Samples or a capture', kind: 'file', near: input.path });
    if (path) onChange({ ...input, path });
  }
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <Input.Wrapper label="Samples" labelElement="div">
          <Stack h={230} gap="xs">
            {input.path ? (
              <>
                <div className="mono" style={{ overflowWrap: 'anywhere' }}>
                  {input.path}
                </div>
                <TextInput
                  label="Topic filter"
                  description="For a capture: only these messages count."
                  placeholder="#"
                  value={input.topic}
                  onChange={(event) => onChange({ ...input, topic: event.currentTarget.value })}
                />
              </>
            ) : (
              <CodeEditor
                compact
                path="new schema/samples"
                language="json"
                label="Samples"
                placeholder="One payload, or one to a line"
                value={input.text}
                onChange={(text) => onChange({ ...input, text })}
              />
            )}
          </Stack>
        </Input.Wrapper>
        <Input.Wrapper
          label={data ? `Schema, from ${countOf(data.samples, 'sample')}` : 'Schema'}
          labelElement="div"
        >
          <Stack h={230}>
            <CodeEditor
              compact
              readOnly
              path="new schema/inferred"
              language="json"
              label="Inferred schema"
              value={data ? toJsonText(data.schema) : ''}
            />
          </Stack>
        </Input.Wrapper>
      </SimpleGrid>
      <Group gap="xs">
        <Button variant="default" onClick={() => attempt(choose)}>
          Use a file or capture…
        </Button>
        {input.path && (
          <Button variant="default" onClick={() => onChange({ ...input, path: undefined })}>
            Paste instead
          </Button>
        )}
        <Checkbox
          label="Each item of an array is a sample"
          checked={input.each}
          onChange={(event) => onChange({ ...input, each: event.currentTarget.checked })}
        />
      </Group>
      {error ? (
        <Text role="alert" size="xs" c="var(--bad)">
          {error.message}
        </Text>
      ) : (
        data?.notes.map((note) => (
          <Text key={note} size="xs" c="dimmed">
            {note}
          </Text>
        ))
      )}
    </>
  );
}
