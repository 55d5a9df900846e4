import { Input, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { asObject } from '../../../../shared/json/value';
import { quote } from '../../../../shared/text/wording';
import classes from '../tests.module.css';
import { useTyped, type Binding } from './binding';
import { AddButton, Row } from './fields';

type Counter = readonly [name: string, amount: string];

function faultIn(counters: readonly Counter[]): string | undefined {
  const names = new Set<string>();
  for (const [name, amount] of counters) {
    if (name === '') return 'a counter needs a name';
    if (names.has(name)) return `${quote(name)} is listed twice`;
    if (amount.trim() === '' || !Number.isFinite(Number(amount))) return `${quote(name)} needs a number`;
    names.add(name);
  }
  return undefined;
}

export function CounterFields({ binding }: { binding: Binding }): ReactNode {
  const stored = JSON.stringify(binding.value);
  const [counters, setTyped] = useTyped<readonly Counter[]>(stored, () =>
    Object.entries(asObject(binding.value)).map(([name, amount]) => [name, JSON.stringify(amount)]),
  );
  const fault = faultIn(counters);
  function change(changed: readonly Counter[]): void {
    if (faultIn(changed)) return setTyped(changed, stored);
    const value = Object.fromEntries(changed.map(([name, amount]) => [name, Number(amount)]));
    setTyped(changed, JSON.stringify(value));
    binding.set(value);
  }
  return (
    <div className={classes.rows}>
      {counters.length === 0 && <span className="dimmed">None is expected.</span>}
      {counters.map(([name, amount], index) => (
        <Row key={index} noun="counter" index={index} onRemove={() => change(counters.toSpliced(index, 1))}>
          <TextInput
            aria-label="Counter"
            placeholder="Name"
            flex={1}
            classNames={{ input: 'mono' }}
            value={name}
            onChange={({ currentTarget }) => change(counters.with(index, [currentTarget.value, amount]))}
          />
          <TextInput
            aria-label="Goes up by"
            title="Goes up by"
            inputMode="decimal"
            w={72}
            data-pointer={binding.at(name).pointer}
            value={amount}
            onChange={({ currentTarget }) => change(counters.with(index, [name, currentTarget.value]))}
          />
        </Row>
      ))}
      {fault && (
        <Input.Error role="alert" size="xs">
          Not applied yet: {fault}.
        </Input.Error>
      )}
      <AddButton noun="counter" onClick={() => change([...counters, ['', '1']])} />
    </div>
  );
}
