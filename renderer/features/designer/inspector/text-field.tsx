import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { JsonPath } from '../../../../shared/json/pointer';
import { asString } from '../../../../shared/json/value';
import { Field, useBinding } from './field';

/** For a name, filter or pattern that must be given. */
export function TextField({
  path,
  label,
  help,
}: {
  path: JsonPath;
  label: string;
  help?: ReactNode;
}): ReactNode {
  const binding = useBinding(path);
  const text = asString(binding.value);
  return (
    <Field binding={binding} label={label} help={help} unfilled={text === ''}>
      <TextInput
        aria-label={label}
        classNames={{ input: 'mono' }}
        spellCheck={false}
        value={text}
        error={binding.invalid}
        onChange={(event) => binding.set(event.currentTarget.value)}
      />
    </Field>
  );
}
