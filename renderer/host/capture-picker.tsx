import { Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { CaptureSource } from '../../shared/capture/source';
import { requireTopic } from '../../shared/traffic/filters';
import { showDialog } from '../ui/dialog';
import { DialogForm } from '../ui/dialog-form';
import { api } from './link';
import { pickPath } from './path-picker';

function TopicForm({ close }: { close: (topic?: string) => void }): ReactNode {
  const [topic, setTopic] = useState('');
  function submit(): void {
    requireTopic(topic);
    close(topic);
  }
  return (
    <DialogForm action="Use this topic" disabled={!topic} onSubmit={submit} onCancel={close}>
      <Text>Each line or JSON value in it will be read as one payload. On which topic were they sent?</Text>
      <TextInput
        label="Topic"
        placeholder="plant/line-1/temperature"
        data-autofocus
        value={topic}
        onChange={(event) => setTopic(event.currentTarget.value)}
      />
      <Text size="xs" c="dimmed">
        To tell devices apart, Sluice needs their topics. Record with{' '}
        <code style={{ whiteSpace: 'nowrap' }}>mosquitto_sub -F %j</code>, or save CSV with topic and payload
        in its header.
      </Text>
    </DialogForm>
  );
}

/** Asks for a capture, beginning among the workspace's recordings, and for its topic if it names none. */
export async function pickCapture(title: string, near?: string): Promise<CaptureSource | undefined> {
  const path = await pickPath({
    title,
    kind: 'file',
    near: near || (await api.engine.newestRecording()) || undefined,
  });
  if (!path) return undefined;
  if (!(await api.engine.needsTopic({ path }))) return { path };
  const topic = await showDialog<string>('This file names no topics', (close) => <TopicForm close={close} />);
  return topic === undefined ? undefined : { path, topic };
}
