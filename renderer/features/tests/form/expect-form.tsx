import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Trace } from '../../../../shared/engine/trace';
import type { Json } from '../../../../shared/json/value';
import { logLevels } from '../../../../shared/policy/functions/log';
import { expectationOf } from '../../../../shared/testing/test';
import { policySetOf } from '../../../../shared/workspace/policy-set';
import { useFilledWorkspace } from '../../../workspace/store';
import classes from '../tests.module.css';
import type { Binding } from './binding';
import { CounterFields } from './counter-fields';
import { ChoiceField, ListField, TextField, type Choices } from './fields';
import { PublishedFields } from './published-fields';

const named = (...names: string[]): Choices => names.map((name) => [name, name]);

function PolicyFields({ entry }: { entry: Binding }): ReactNode {
  const { policies } = policySetOf(useFilledWorkspace());
  const isBehavior =
    entry.at('valid').value === undefined &&
    (entry.at('state').value !== undefined ||
      policies.some(({ id, kind }) => id === entry.at('id').value && kind === 'behavior'));
  const ids = [...new Set(policies.map(({ id }) => id))];
  return (
    <>
      <TextField
        aria-label="Policy"
        placeholder="Any policy"
        flex={1}
        binding={entry.at('id')}
        suggestions={ids}
      />
      {isBehavior ? (
        <TextField aria-label="State" placeholder="Any state" w={116} binding={entry.at('state')} />
      ) : (
        <ChoiceField
          aria-label="Finds the payload"
          w={116}
          binding={entry.at('valid')}
          choices={[
            ['either way', undefined],
            ['valid', true],
            ['invalid', false],
            ['undecided', null],
          ]}
        />
      )}
    </>
  );
}

const LogFields = ({ line }: { line: Binding }): ReactNode => (
  <>
    <ChoiceField
      aria-label="Level"
      binding={line.at('level')}
      choices={[['Any', undefined], ...named(...logLevels)]}
    />
    <TextField
      isLong
      aria-label="Log message"
      placeholder="Any message"
      flex={1}
      binding={line.at('message')}
    />
  </>
);

interface Expectation {
  field: string;
  label: string;
  /** What ticking it starts from, while the step cannot run. */
  initial: Json;
  fields: (binding: Binding) => ReactNode;
}

const expectations: Expectation[] = [
  {
    field: 'outcome',
    label: 'Outcome',
    initial: 'delivered',
    fields: (binding) => (
      <ChoiceField
        aria-label="Expected outcome"
        binding={binding}
        choices={named('delivered', 'dropped', 'disconnected', 'undecided')}
      />
    ),
  },
  {
    field: 'reason',
    label: 'Reason for a drop',
    initial: null,
    fields: (binding) => (
      <TextField isLong aria-label="Expected reason" placeholder="None" binding={binding} empty={null} />
    ),
  },
  {
    field: 'policies',
    label: 'Policies that run',
    initial: [],
    fields: (binding) => (
      <ListField binding={binding} noun="policy">
        {(entry) => <PolicyFields entry={entry} />}
      </ListField>
    ),
  },
  {
    field: 'published',
    label: 'Messages that subscribers get',
    initial: [],
    fields: (binding) => (
      <ListField binding={binding} noun="message">
        {(message) => <PublishedFields message={message} />}
      </ListField>
    ),
  },
  {
    field: 'logs',
    label: 'Log lines',
    initial: [],
    fields: (binding) => (
      <ListField binding={binding} noun="log line">
        {(line) => <LogFields line={line} />}
      </ListField>
    ),
  },
  {
    field: 'counters',
    label: 'Counters',
    initial: {},
    fields: (binding) => <CounterFields binding={binding} />,
  },
];

interface Props {
  expect: Binding;
  /** What the step does now. It is asked for, since the one on show may be a keystroke behind. */
  trace: () => Promise<Trace | undefined>;
}

/** What a step expects. A ticked part starts from what happens now. */
export function ExpectForm({ expect, trace }: Props): ReactNode {
  async function tick({ field, initial }: Expectation): Promise<void> {
    const now = await trace();
    expect.at(field).set(now ? expectationOf(now)[field] : initial);
  }
  return (
    <section aria-label="Expect" className={classes.section}>
      <h2 className="eyebrow">Expect</h2>
      {expectations.map((expectation) => {
        const binding = expect.at(expectation.field);
        const isExpected = binding.value !== undefined;
        return (
          <div key={expectation.field} role="group" aria-label={expectation.label}>
            <Checkbox
              label={expectation.label}
              data-pointer={binding.pointer}
              checked={isExpected}
              onChange={() => (isExpected ? binding.set(undefined) : void tick(expectation))}
            />
            {isExpected && <div className={classes.expected}>{expectation.fields(binding)}</div>}
          </div>
        );
      })}
    </section>
  );
}
