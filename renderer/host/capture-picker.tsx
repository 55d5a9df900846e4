import { TextInput } from '@mantine/core';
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
      <TextInput
        label="Topic"
        description="Each line or JSON value will be one payload on this topic. To keep the topics, record with mosquitto_sub -F %j, or save CSV with topic and payload in its header."
        placeholder="plant/line-1/temperature"
        data-autofocus
        value={topic}
        onChange={(event) => setTopic(event.currentTarget.value)}
      />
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
