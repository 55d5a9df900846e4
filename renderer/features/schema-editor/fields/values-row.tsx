import { ActionIcon, Anchor } from '@mantine/core';
import { X } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { valueKeywords } from '../../../../shared/schema/fields/value-list';
import {
  allowedValuesOf,
  removeAllowedValue,
  setAllowedValue,
} from '../../../../shared/schema/fields/values';
import type { Editing } from './editing';
import { Entry } from './entry';
import classes from './fields.module.css';
import { Unclear } from './in-json';

const firstShown = 24;

export function ValuesRow({ editing }: { editing: Editing }): ReactNode {
  const { document, field, apply } = editing;
  const [allOf, showAllOf] = useState<string>();
  const list = useRef<HTMLDivElement>(null);
  const values = allowedValuesOf(document, field);
  // The last one stays in sight, since that is where a new one goes.
  const shown = values?.filter((_, at) => allOf === field.id || at < firstShown || at === values.length - 1);
  function remove(index: number): void {
    apply('remove an allowed value', () => removeAllowedValue(document, field, index));
    [...(list.current?.querySelectorAll('input') ?? [])].at(-1)?.focus();
  }
  return (
    <>
      <span>Allowed</span>
      {!values || !shown ? (
        <Unclear editing={editing} keywords={valueKeywords} />
      ) : (
        <div ref={list} className={classes.values} role="group" aria-label="Allowed values">
          {shown.map(({ index, typed, fits }) => (
            <Entry
              key={index}
              editing={editing}
              action={`change allowed value ${index + 1}`}
              aria-label={`Allowed value ${index + 1}`}
              classNames={{ input: 'mono' }}
              placeholder="(empty)"
              value={typed}
              error={!fits && 'Not of this type, so it never matches.'}
              make={(text) => setAllowedValue(document, field, text, index)}
              rightSection={
                <ActionIcon aria-label={`Remove the value ${typed}`} onClick={() => remove(index)}>
                  <X />
                </ActionIcon>
              }
            />
          ))}
          {shown.length < values.length && (
            <Anchor component="button" size="xs" onClick={() => showAllOf(field.id)}>
              Show all {values.length}
            </Anchor>
          )}
          <Entry
            editing={editing}
            action="add an allowed value"
            aria-label="Add an allowed value"
            placeholder={values.length === 0 ? 'Any value' : 'Add a value'}
            value=""
            make={(text) => setAllowedValue(document, field, text)}
          />
        </div>
      )}
    </>
  );
}
