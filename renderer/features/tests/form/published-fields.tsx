import { Checkbox, NativeSelect, Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { describeFault, parseJson } from '../../../../shared/json/parse';
import classes from '../tests.module.css';
import { useTyped, type Binding } from './binding';
import { ChoiceField, PropertyFields, TextField, textOf } from './fields';

const comparisons = {
  json: 'Payload as JSON',
  payload: 'Payload as text',
  payloadBase64: 'Payload as base64',
};
type Comparison = keyof typeof comparisons;
const keys = Object.keys(comparisons) as Comparison[];

function ExpectedPayload({ message }: { message: Binding }): ReactNode {
  const key = keys.find((each) => message.at(each).value !== undefined);
  const stored = key && `${key} ${message.at(key).source() ?? ''}`;
  const [{ text, comparison }, setTyped] = useTyped(stored, () => ({
    comparison: key,
    text: key === 'json' ? (message.at(key).source() ?? '') : key ? textOf(message.at(key)) : '',
  }));
  // So that choosing "Any payload" on the way to another choice loses nothing.
  const [setAside, putAside] = useState('');
  const fault = comparison === 'json' ? parseJson(text).fault : undefined;

  function change(typed: string, as: Comparison | undefined): void {
    // Half-typed JSON is stored as text, so that it is saved like any other typing.
    const to = as === 'json' && parseJson(typed).fault ? 'payload' : as;
    const source = to === 'json' ? typed.trim() : JSON.stringify(typed);
    setTyped({ text: typed, comparison: as }, to && `${to} ${source}`);
    putAside(typed);
    message.setSources(Object.fromEntries(keys.map((each) => [each, each === to ? source : undefined])));
  }

  return (
    <>
      <NativeSelect
        aria-label="Compare the payload"
        value={comparison ?? ''}
        data={[
          { value: '', label: 'Any payload' },
          ...keys.map((value) => ({ value, label: comparisons[value] })),
        ]}
        onChange={({ currentTarget }) =>
          change(
            comparison ? text : setAside,
            keys.find((each) => each === currentTarget.value),
          )
        }
      />
      {comparison && (
        <Textarea
          aria-label="Expected payload"
          data-pointer={message.at(key ?? comparison).pointer}
          autosize
          maxRows={10}
          classNames={{ input: 'mono' }}
          spellCheck={false}
          value={text}
          error={fault && `Compared as text until it is JSON: ${describeFault(fault)}.`}
          onChange={({ currentTarget }) => change(currentTarget.value, comparison)}
        />
      )}
    </>
  );
}

/** One message that subscribers should get. What is left open is not compared. */
export function PublishedFields({ message }: { message: Binding }): ReactNode {
  const properties = message.at('userProperties');
  return (
    <div className={classes.message}>
      <TextField aria-label="Expected topic" placeholder="Any topic" binding={message.at('topic')} />
      <ExpectedPayload message={message} />
      <div className={classes.row}>
        <ChoiceField
          aria-label="Expected QoS"
          flex={1}
          binding={message.at('qos')}
          choices={[
            ['Any QoS', undefined],
            ['QoS 0', 0],
            ['QoS 1', 1],
            ['QoS 2', 2],
          ]}
        />
        <ChoiceField
          aria-label="Expected retain flag"
          flex={1}
          binding={message.at('retain')}
          choices={[
            ['Retained or not', undefined],
            ['Retained', true],
            ['Not retained', false],
          ]}
        />
      </div>
      <Checkbox
        label="Compare user properties"
        checked={properties.value !== undefined}
        onChange={({ currentTarget }) => properties.set(currentTarget.checked ? [] : undefined)}
      />
      {properties.value !== undefined && <PropertyFields binding={properties} empty={[]} />}
    </div>
  );
}
