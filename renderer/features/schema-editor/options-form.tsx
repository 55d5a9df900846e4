import { Checkbox, NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { setValue } from '../../../shared/json/edit';
import { parseJson } from '../../../shared/json/parse';
import { asObject, asString, isObject } from '../../../shared/json/value';
import { describeFormat } from '../../../shared/schema/formats';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { edit } from '../../workspace/history';
import classes from './source/source.module.css';

/** The form of a schema that is only options. It edits the file below it. */
export function OptionsForm({ draft, name }: { draft: SchemaDraft; name: string }): ReactNode {
  const { options } = describeFormat(draft.source);
  if (!options) return null;
  const path = `${draft.key}/${name}`;
  const text = draft.files[path] ?? '';
  const { value: values } = parseJson(text);
  const change = (key: string, value: string | boolean): unknown =>
    edit([{ path, text: setValue(text, [key], value) }], {
      label: `change ${key}`,
      coalesce: `${path}/${key}`,
    });
  return (
    <SimpleGrid cols={2} spacing="sm" className={classes.form}>
      {options.length === 0 && (
        <Text size="xs" c="dimmed">
          A raw schema takes any bytes, so there is nothing to set.
        </Text>
      )}
      {options.map(({ name: key, title, description, initial, choices }) => {
        const props = { label: title, description, disabled: !isObject(values) };
        const value = asObject(values)[key];
        if (typeof initial === 'boolean')
          return (
            <Checkbox
              key={key}
              {...props}
              checked={value === true}
              onChange={(event) => change(key, event.currentTarget.checked)}
            />
          );
        const typed = asString(value);
        return choices ? (
          <NativeSelect
            key={key}
            {...props}
            data={[...new Set([...choices, typed])]}
            value={typed}
            onChange={(event) => change(key, event.currentTarget.value)}
          />
        ) : (
          <TextInput
            key={key}
            {...props}
            value={typed}
            onChange={(event) => change(key, event.currentTarget.value)}
          />
        );
      })}
    </SimpleGrid>
  );
}
