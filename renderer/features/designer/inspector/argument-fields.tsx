import { NativeSelect, NumberInput, Switch } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { JsonPath } from '../../../../shared/json/pointer';
import { asString } from '../../../../shared/json/value';
import type { ArgumentDescription } from '../../../../shared/policy/functions/function';
import { useDesign } from '../design';
import { LazyMessageEditor } from '../message-editor/lazy-editor';
import { usePlaceholders } from '../message-editor/placeholders';
import { Preview } from '../message-editor/preview';
import { Replacements } from '../message-editor/replacements';
import { Field, useBinding, type Binding } from './field';
import { SchemaField } from './reference-field';
import { TextField } from './text-field';

interface ControlProps {
  binding: Binding;
  argument: ArgumentDescription;
}

function TemplateControl({ binding, argument }: ControlProps): ReactNode {
  const { policy, variables } = useDesign();
  const placeholders = usePlaceholders();
  const message = asString(binding.value);
  return (
    <>
      <LazyMessageEditor
        label={argument.title}
        value={message}
        variables={variables}
        placeholders={placeholders}
        multiline={argument.name === 'message'}
        invalid={binding.invalid}
        onChange={(typed) => binding.set(typed === '' && !argument.required ? undefined : typed)}
      />
      {!binding.problems.some(({ fix }) => fix) && (
        <Replacements message={message} variables={variables} onChange={binding.set} />
      )}
      <Preview message={message} policyId={policy.id} variables={variables} />
    </>
  );
}

function IntegerControl({ binding: { value, set, invalid }, argument }: ControlProps): ReactNode {
  // A lone minus sign is no value yet, but must stay in the field.
  const [unfinished, setUnfinished] = useState('');
  return (
    <NumberInput
      aria-label={argument.title}
      allowDecimal={false}
      min={argument.minimum}
      clampBehavior="none"
      error={invalid}
      value={typeof value === 'number' || typeof value === 'string' ? value : unfinished}
      onChange={(typed) => {
        const isNumber = /\d/.test(String(typed));
        setUnfinished(isNumber ? '' : String(typed));
        set(isNumber ? Number(typed) : undefined);
      }}
    />
  );
}

/** A value that is not among the choices stays one, until another is picked. */
export const withCurrent = (choices: readonly string[], current: string): string[] =>
  choices.includes(current) ? [...choices] : [current, ...choices];

function Control({ binding, argument }: ControlProps): ReactNode {
  const { type, title, choices = [] } = argument;
  const { value, set, invalid } = binding;
  if (type === 'template') return <TemplateControl binding={binding} argument={argument} />;
  if (type === 'integer') return <IntegerControl binding={binding} argument={argument} />;
  if (type === 'boolean')
    return (
      <Switch label={title} checked={value === true} onChange={(event) => set(event.currentTarget.checked)} />
    );
  return (
    <NativeSelect
      aria-label={title}
      error={invalid}
      value={asString(value)}
      data={withCurrent(choices, asString(value))}
      onChange={(event) => set(event.currentTarget.value)}
    />
  );
}

function ArgumentField({ path, argument }: { path: JsonPath; argument: ArgumentDescription }): ReactNode {
  const binding = useBinding(path);
  const { type, title, help, required } = argument;
  const isTemplate = type === 'template';
  const names = usePlaceholders().size > 0 ? ', or {{ for a value of the environment' : '';
  return (
    <Field
      binding={binding}
      label={type === 'boolean' ? undefined : title}
      help={isTemplate ? `${help} Type $ for a variable${names}.` : help}
      optional={!required}
      unfilled={required && (binding.value ?? '') === ''}
      main={isTemplate}
    >
      <Control binding={binding} argument={argument} />
    </Field>
  );
}

/** The form of a function or a behavior model, from its description. `path` leads to the arguments. */
export function ArgumentFields({
  path,
  described,
}: {
  path: JsonPath;
  described: readonly ArgumentDescription[];
}): ReactNode {
  const version = described.find(({ type }) => type === 'version')?.name ?? 'version';
  return described.map((argument) => {
    const { name, type, title, help } = argument;
    if (type === 'version') return null;
    if (type === 'schema')
      return (
        <SchemaField key={name} label={title} help={help} path={path} idKey={name} versionKey={version} />
      );
    if (type === 'text') return <TextField key={name} path={[...path, name]} label={title} help={help} />;
    return <ArgumentField key={name} path={[...path, name]} argument={argument} />;
  });
}
