import {
  Button,
  Checkbox,
  Group,
  NativeSelect,
  SimpleGrid,
  Stack,
  Text,
  Textarea,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import { useState, type FormEvent, type ReactNode } from 'react';
import { messageOf } from '../../../../shared/failure';
import { describeReceipt, wasRejected, type Receipt } from '../../../../shared/traffic/receipt';
import { traceTerm } from '../../../../shared/traffic/search';
import { api } from '../../../host/link';
import { QosSelect } from '../../../ui/qos-select';
import { SmallButton } from '../../../ui/small-button';
import { UserPropertyFields } from '../../../ui/user-property-fields';
import { flush } from '../../../workspace/autosave';
import { UnverifiedTag, useBrokers } from '../../brokers';
import { isWatching, showTraffic, useTrafficView } from '../store';
import { WaterfallButton } from '../waterfall-button';
import { outgoingOf, useMessageForm, type MessageForm } from './message-form';

type FieldOf<T> = {
  [Name in keyof MessageForm]: T extends MessageForm[Name] ? Name : never;
}[keyof MessageForm];

const change = useMessageForm.setState;

function Field({ name, ...props }: TextInputProps & { name: FieldOf<string> }): ReactNode {
  const value = useMessageForm((form) => form[name]);
  return (
    <TextInput
      spellCheck={false}
      value={value}
      onChange={(event) => change({ [name]: event.currentTarget.value })}
      {...props}
    />
  );
}

function Flag({ name, label }: { name: FieldOf<boolean>; label: string }): ReactNode {
  const checked = useMessageForm((form) => form[name]);
  return <Checkbox label={label} checked={checked} onChange={() => change({ [name]: !checked })} />;
}

const notations = [
  { value: 'text', label: 'Text' },
  { value: 'base64', label: 'Base64' },
  { value: 'encode', label: "JSON, encoded with the topic's schema" },
];

function Answer({ answer, close }: { answer: Receipt | string; close: () => void }): ReactNode {
  const isBad = typeof answer === 'string' || wasRejected(answer);
  const traceId = typeof answer === 'string' ? undefined : answer.traceId;
  function showTrace(search: string): void {
    useTrafficView.setState({ search, topic: undefined, pausedAt: undefined });
    showTraffic('messages');
    close();
  }
  return (
    <Group gap="xs" wrap="nowrap" role={isBad ? 'alert' : 'status'}>
      <Text size="xs" flex={1} c={isBad ? 'var(--bad)' : 'var(--good)'} style={{ overflowWrap: 'anywhere' }}>
        {typeof answer === 'string' ? answer : describeReceipt(answer)}
        {traceId && ` Its trace id is ${traceId}.`}
      </Text>
      {traceId && isWatching() && (
        <SmallButton run={() => showTrace(traceTerm(traceId))}>Show the trace</SmallButton>
      )}
      {traceId && <WaterfallButton traceId={traceId} onShow={close} />}
    </Group>
  );
}

/** It stays open after sending, with the broker's answer, since one message is seldom all. */
export function SendForm({ broker, close }: { broker: string; close: () => void }): ReactNode {
  const form = useMessageForm();
  const connection = useBrokers(({ connections }) => connections.find(({ name }) => name === broker));
  const { payload, notation, qos, retain, userProperties } = form;
  // What is set must not be out of sight.
  const [hasMore] = useState(() =>
    [
      form.clientId,
      form.contentType,
      form.responseTopic,
      form.correlationData,
      form.expiry,
      form.isUtf8,
    ].some(Boolean),
  );
  const [isBusy, setBusy] = useState(false);
  const [answer, setAnswer] = useState<Receipt | string>();

  async function send(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    setAnswer(undefined);
    setAnswer(
      await flush()
        .then(() => api.messages.send({ broker, message: outgoingOf(form) }))
        .catch(messageOf),
    );
    setBusy(false);
  }

  return (
    <Stack component="form" gap="xs" onSubmit={(event) => void send(event)}>
      <Field name="topic" label="Topic" data-autofocus classNames={{ input: 'mono' }} />
      <Textarea
        label="Payload"
        rows={5}
        resize="vertical"
        spellCheck={false}
        classNames={{ input: 'mono' }}
        value={payload}
        description={retain && payload === '' && 'An empty payload removes the retained message.'}
        onChange={(event) => change({ payload: event.currentTarget.value })}
        onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && void send(event)}
      />
      <Group gap="sm">
        <NativeSelect
          aria-label="Notation"
          flex={1}
          data={notations}
          value={notation}
          onChange={(event) => change({ notation: event.currentTarget.value as MessageForm['notation'] })}
        />
        <QosSelect value={qos} onChange={(level) => change({ qos: level })} />
        <Flag name="retain" label="Retain" />
        <Flag name="startTrace" label="Start a trace" />
      </Group>
      <UserPropertyFields
        properties={userProperties}
        onChange={(changed) => change({ userProperties: changed })}
      />
      <details open={hasMore}>
        <summary style={{ fontSize: 12, cursor: 'pointer' }}>More properties, and the client id</summary>
        <SimpleGrid cols={2} spacing="xs" verticalSpacing={4} mt={4} style={{ alignItems: 'end' }}>
          <Field name="contentType" label="Content type" />
          <Field name="expiry" label="Expiry, in seconds" inputMode="numeric" />
          <Field name="responseTopic" label="Response topic" />
          <Field name="correlationData" label="Correlation data" />
          <Field
            name="clientId"
            label="Client id"
            description="A client that has this id loses its connection."
          />
          <Group h={30}>
            <Flag name="isUtf8" label="Declare the payload to be UTF-8" />
          </Group>
        </SimpleGrid>
      </details>
      {answer && <Answer answer={answer} close={close} />}
      <Group justify="flex-end" gap="xs">
        <UnverifiedTag connection={connection} />
        <Button variant="default" onClick={() => close()}>
          Done
        </Button>
        <Button type="submit" disabled={form.topic === ''} aria-busy={isBusy}>
          {isBusy ? 'Sending…' : 'Send'}
        </Button>
      </Group>
    </Stack>
  );
}
