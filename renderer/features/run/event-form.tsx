import { ActionIcon, Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { FlaskConical, ListPlus, Trash2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { violationsOf } from '../../../shared/engine/result';
import { eventTypes, type EventType } from '../../../shared/policy/events';
import { CodeEditor } from '../../code-editor/code-editor';
import { api } from '../../host/link';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import classes from '../../ui/result.module.css';
import { flush } from '../../workspace/autosave';
import { MessageOptions } from './message-options';
import { saveAsTest } from './save-test';
import { changeSelected, newEvent, setEvents } from './scenario';
import type { RunState } from './use-run';

const seeds = { valid: 1, invalid: 0 };

async function takeSample(topic: string, kind: keyof typeof seeds): Promise<void> {
  await flush();
  const sample = await api.engine.makeSample({ topic, valid: kind === 'valid', seed: ++seeds[kind] });
  changeSelected(
    'payload' in sample
      ? { payload: sample.payload, base64: false }
      : { payload: sample.payloadBase64, base64: true },
  );
}

const meanings: Record<EventType, string> = {
  publish: '',
  connect: "The client connects. A client's first event implies this anyway.",
  subscribe: 'The client subscribes.',
  disconnect: 'The client says that it is leaving. Add a close event to end the connection.',
  close: 'The connection ends, for whatever reason.',
};

export function EventFields({ run: { forms, events, selected, data } }: { run: RunState }): ReactNode {
  const form = forms[selected] ?? newEvent();
  const isPublish = form.event === 'publish';
  const trace = data?.traces[selected];
  const marks = useMemo(
    () =>
      (form.base64 ? [] : (trace?.policies ?? []))
        .flatMap((policy) => (policy.kind === 'data' ? violationsOf(policy) : []))
        .map(({ pointer, message }) => ({ severity: 'error' as const, path: pointer, message })),
    [trace, form.base64],
  );
  const addEvent = (): void =>
    setEvents((all) => all.toSpliced(selected + 1, 0, all[selected] ?? form), selected + 1);

  return (
    <div className={classes.form}>
      <Group gap={6} wrap="nowrap">
        <NativeSelect
          aria-label="Event"
          flex="none"
          data={eventTypes}
          value={form.event}
          onChange={(event) => changeSelected({ event: event.currentTarget.value as EventType })}
        />
        {isPublish && (
          <TextInput
            flex={2}
            aria-label="Topic"
            title="Topic"
            placeholder="Topic"
            classNames={{ input: 'mono' }}
            value={form.topic}
            onChange={(event) => changeSelected({ topic: event.currentTarget.value })}
          />
        )}
        <TextInput
          flex={1}
          aria-label="Client id"
          title="Client id"
          placeholder="Client id"
          classNames={{ input: 'mono' }}
          value={form.clientId}
          onChange={(event) => changeSelected({ clientId: event.currentTarget.value })}
        />
        {isPublish && <MessageOptions form={form} />}
      </Group>
      <div style={{ flex: 1, minHeight: 0 }}>
        {isPublish ? (
          <CodeEditor
            compact
            path="run/payload"
            label="Payload"
            placeholder="Payload"
            language={form.base64 ? 'plaintext' : 'json'}
            value={form.payload ?? ''}
            marks={marks}
            onChange={(payload) => changeSelected({ payload })}
          />
        ) : (
          <Empty title={`A ${form.event} event`}>{meanings[form.event]}</Empty>
        )}
      </div>
      <Group gap={6}>
        {(['valid', 'invalid'] as const).map((kind) => (
          <Button
            key={kind}
            size="compact-xs"
            variant="default"
            disabled={!isPublish}
            onClick={() => attempt(() => takeSample(form.topic ?? '', kind))}
          >
            {kind === 'valid' ? 'Valid sample' : 'Invalid sample'}
          </Button>
        ))}
        <Button
          size="compact-xs"
          variant="default"
          ml="auto"
          leftSection={<FlaskConical />}
          disabled={!trace}
          onClick={() => attempt(() => saveAsTest(events))}
        >
          Save as test
        </Button>
        <ActionIcon
          variant="default"
          aria-label="Add an event after this one"
          title="Add an event after this one"
          onClick={addEvent}
        >
          <ListPlus />
        </ActionIcon>
        {forms.length > 1 && (
          <ActionIcon
            variant="default"
            aria-label="Remove this event"
            title="Remove this event"
            onClick={() => setEvents((all) => all.toSpliced(selected, 1))}
          >
            <Trash2 />
          </ActionIcon>
        )}
      </Group>
    </div>
  );
}
