import {
  ActionIcon,
  Autocomplete,
  Button,
  NativeSelect,
  Textarea,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { asArray, asObject, asString, isObject, type Json } from '../../../../shared/json/value';
import { UserPropertyFields } from '../../../ui/user-property-fields';
import classes from '../tests.module.css';
import type { Binding } from './binding';

interface FieldProps extends Pick<
  TextInputProps,
  'label' | 'aria-label' | 'placeholder' | 'error' | 'flex' | 'w'
> {
  binding: Binding;
}

/** A value of the wrong type shows as it is written, so that it can be seen and put right. */
export const textOf = (binding: Binding): string =>
  typeof binding.value === 'string'
    ? binding.value
    : (binding.value ?? null) === null
      ? ''
      : (binding.source() ?? '');

interface TextProps extends FieldProps {
  /** What an empty field stores. By default, the member is removed. */
  empty?: Json;
  suggestions?: string[];
  /** It grows with its text, and keeps line breaks. */
  isLong?: boolean;
}

export function TextField({ binding, empty, suggestions, isLong, ...rest }: TextProps): ReactNode {
  const set = (text: string): void => binding.set(text === '' ? empty : text);
  const common = {
    'data-pointer': binding.pointer,
    classNames: { input: 'mono' },
    spellCheck: false,
    value: textOf(binding),
    ...rest,
  };
  if (isLong)
    return <Textarea {...common} autosize maxRows={6} onChange={(event) => set(event.currentTarget.value)} />;
  return suggestions ? (
    <Autocomplete {...common} data={suggestions} limit={20} openOnFocus={false} onChange={set} />
  ) : (
    <TextInput {...common} onChange={(event) => set(event.currentTarget.value)} />
  );
}

/** The choice whose value is `undefined` removes the member. */
export type Choices = readonly (readonly [label: string, value: Json | undefined])[];

export function ChoiceField({ binding, choices, ...rest }: FieldProps & { choices: Choices }): ReactNode {
  const isListed = choices.some(([, value]) => value === binding.value);
  const all: Choices = isListed ? choices : [...choices, [textOf(binding), binding.value]];
  return (
    <NativeSelect
      data-pointer={binding.pointer}
      data={all.map(([label], index) => ({ label, value: String(index) }))}
      value={String(all.findIndex(([, value]) => value === binding.value))}
      onChange={(event) => binding.set(all[Number(event.currentTarget.value)]?.[1])}
      {...rest}
    />
  );
}

export function PropertyFields({ binding, empty }: { binding: Binding; empty?: Json }): ReactNode {
  // An event's may be an object of names and values.
  const properties = isObject(binding.value)
    ? Object.entries(binding.value).flatMap(([name, values]) =>
        [values].flat().map((value) => ({ name, value })),
      )
    : asArray(binding.value).map(asObject);
  return (
    <div className={classes.rows} data-pointer={binding.pointer}>
      <UserPropertyFields
        properties={properties.map(({ name, value }) => ({ name: asString(name), value: asString(value) }))}
        onChange={(changed) => binding.set(changed.length > 0 ? changed.map((each) => ({ ...each })) : empty)}
      />
    </div>
  );
}

export const AddButton = ({ noun, onClick }: { noun: string; onClick: () => void }): ReactNode => (
  <Button size="compact-xs" variant="default" leftSection={<Plus />} onClick={onClick}>
    Add a {noun}
  </Button>
);

interface RowProps {
  noun: string;
  index: number;
  onRemove: () => void;
  children: ReactNode;
}

export const Row = ({ noun, index, onRemove, children }: RowProps): ReactNode => (
  <div role="group" aria-label={`${noun} ${index + 1}`} className={classes.row}>
    {children}
    <ActionIcon mt={4} aria-label={`Remove the ${noun}`} onClick={onRemove}>
      <X />
    </ActionIcon>
  </div>
);

interface ListProps {
  binding: Binding;
  noun: string;
  children: (item: Binding) => ReactNode;
}

export function ListField({ binding, noun, children }: ListProps): ReactNode {
  const items = asArray(binding.value);
  return (
    <div className={classes.rows}>
      {items.length === 0 && <span className="dimmed">None is expected.</span>}
      {items.map((_, index) => (
        <Row key={index} noun={noun} index={index} onRemove={() => binding.splice(index, 1)}>
          {children(binding.at(index))}
        </Row>
      ))}
      <AddButton noun={noun} onClick={() => binding.splice(items.length, 0, {})} />
    </div>
  );
}
