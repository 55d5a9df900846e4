import { Checkbox, Group, Input, NativeSelect, TextInput } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { defaultClientId, EventFault, readEvent } from '../../../../shared/engine/event';
import { asString } from '../../../../shared/json/value';
import { exampleTopic, filterFault } from '../../../../shared/mqtt/topic';
import { eventTypes } from '../../../../shared/policy/events';
import { sentence } from '../../../../shared/text/wording';
import { policySetOf } from '../../../../shared/workspace/policy-set';
import { CodeEditor } from '../../../code-editor/code-editor';
import { api } from '../../../host/link';
import { SmallButton } from '../../../ui/small-button';
import { flush } from '../../../workspace/autosave';
import { useFilledWorkspace } from '../../../workspace/store';
import classes from '../tests.module.css';
import { useTyped, type Binding } from './binding';
import { ChoiceField, PropertyFields, TextField, textOf } from './fields';

const asJson = (text: string | undefined): string | undefined =>
  text === undefined ? undefined : JSON.stringify(text);

function faultOf({ value }: Binding): EventFault | undefined {
  try {
    readEvent(value);
  } catch (error) {
    if (error instanceof EventFault) return error;
    throw error;
  }
  return undefined;
}

let seed = 1;

async function takeSample(event: Binding, valid: boolean): Promise<void> {
  await flush();
  const topic = textOf(event.at('topic'));
  const sample = await api.engine.makeSample({ topic, valid, seed: ++seed });
  if (!('payload' in sample))
    return event.setSources({
      payloadBase64: asJson(sample.payloadBase64),
      payload: undefined,
      encodeWith: undefined,
    });
  // A sample for a binary schema is JSON, which the Run panel would encode.
  const { encodedWith } = await api.engine.run({ events: [{ topic, ...sample }], encode: true });
  event.setSources({
    payload: asJson(sample.payload),
    payloadBase64: undefined,
    encodeWith: asJson(encodedWith[0] ?? undefined),
  });
}

function PayloadField({ event, error }: { event: Binding; error?: string }): ReactNode {
  const { schemas } = policySetOf(useFilledWorkspace());
  const isBase64 = (event.at('payloadBase64').value ?? null) !== null;
  const payload = event.at(isBase64 ? 'payloadBase64' : 'payload');
  const encodeWith = asString(event.at('encodeWith').value);
  const schemaIds = [...new Set([...schemas.keys(), encodeWith])].filter(Boolean);
  const sendAs = (choice: string): void =>
    event.setSources({
      payload: choice === 'base64' ? undefined : asJson(textOf(payload)),
      payloadBase64: choice === 'base64' ? asJson(textOf(payload)) : undefined,
      encodeWith: choice.startsWith('schema ') ? asJson(choice.slice('schema '.length)) : undefined,
    });
  return (
    <Input.Wrapper label="Payload" labelElement="div" error={error}>
      <div className={classes.payload} data-pointer={payload.pointer}>
        <CodeEditor
          compact
          path={`test${event.pointer}`}
          label="Test payload"
          language={isBase64 ? 'plaintext' : 'json'}
          value={textOf(payload)}
          onChange={(text) => event.setSources({ [isBase64 ? 'payloadBase64' : 'payload']: asJson(text) })}
        />
      </div>
      <Group gap={6} my={6}>
        <NativeSelect
          aria-label="Send the payload"
          flex="1 1 110px"
          value={encodeWith ? `schema ${encodeWith}` : isBase64 ? 'base64' : 'text'}
          data={[
            { value: 'text', label: 'As text' },
            { value: 'base64', label: 'From base64' },
            ...schemaIds.map((id) => ({ value: `schema ${id}`, label: `Encoded with ${id}` })),
          ]}
          onChange={({ currentTarget }) => sendAs(currentTarget.value)}
        />
        <SmallButton run={() => takeSample(event, true)}>Valid sample</SmallButton>
        <SmallButton run={() => takeSample(event, false)}>Invalid sample</SmallButton>
      </Group>
    </Input.Wrapper>
  );
}

function TimeField({ binding, error }: { binding: Binding; error?: string }): ReactNode {
  const [typed, setTyped] = useTyped(JSON.stringify(binding.value), () => textOf(binding));
  function onType(text: string): void {
    const value = /^\d{1,15}$/.test(text) ? Number(text) : text || undefined;
    setTyped(text, JSON.stringify(value));
    binding.set(value);
  }
  return (
    <TextInput
      label="Time"
      flex={1}
      placeholder="2026-01-01T00:00:00Z"
      data-pointer={binding.pointer}
      classNames={{ input: 'mono' }}
      value={typed}
      error={error}
      onChange={({ currentTarget }) => onType(currentTarget.value)}
    />
  );
}

/** What a step sends. */
export function EventForm({ event }: { event: Binding }): ReactNode {
  const { policies } = policySetOf(useFilledWorkspace());
  const topics = useMemo(
    () => [
      ...new Set(
        policies.flatMap((policy) =>
          policy.kind === 'data' && !filterFault(policy.topicFilter) ? exampleTopic(policy.topicFilter) : [],
        ),
      ),
    ],
    [policies],
  );
  const fault = faultOf(event);
  const errorAt = (...fields: string[]): string | undefined =>
    fault && fields.includes(fault.field) ? sentence(fault.message) : undefined;
  const type = event.at('event');
  const qos = event.at('qos');
  const retain = event.at('retain');
  const isPublish = (type.value ?? 'publish') === 'publish';
  return (
    <section aria-label="Send" className={classes.section}>
      <h2 className="eyebrow">Send</h2>
      <div className={classes.row}>
        <ChoiceField
          label="Event"
          binding={type}
          choices={eventTypes.map((name) => [
            name,
            name === 'publish' && type.value !== name ? undefined : name,
          ])}
        />
        <TextField
          label="Client id"
          flex={1}
          binding={event.at('clientId')}
          placeholder={defaultClientId}
          error={errorAt('clientId')}
        />
      </div>
      {isPublish && (
        <>
          <TextField
            label="Topic"
            binding={event.at('topic')}
            empty=""
            suggestions={topics}
            error={errorAt('topic')}
          />
          <PayloadField event={event} error={errorAt('payload', 'payloadBase64')} />
        </>
      )}
      <div className={classes.row}>
        <TimeField binding={event.at('timestamp')} error={errorAt('timestamp')} />
        {isPublish && (
          <>
            <ChoiceField
              label="QoS"
              binding={qos}
              choices={[
                ['0', qos.value === 0 ? 0 : undefined],
                ['1', 1],
                ['2', 2],
              ]}
            />
            <Checkbox
              label="Retain"
              mt={26}
              checked={retain.value === true}
              onChange={({ currentTarget }) => retain.set(currentTarget.checked || undefined)}
            />
          </>
        )}
      </div>
      {isPublish && <PropertyFields binding={event.at('userProperties')} />}
    </section>
  );
}
