import { Checkbox, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { childrenOf, holderOf, isForbidden, type Field } from '../../../../shared/schema/fields/field';
import { setItemType } from '../../../../shared/schema/fields/settings';
import { fieldTypes, isNullable, setNullable, setType, typesOf } from '../../../../shared/schema/fields/type';
import { useGesture, type Change, type Editing } from './editing';
import classes from './fields.module.css';
import { Unclear } from './in-json';

interface SelectProps {
  editing: Editing;
  label: string;
  /** Whose type it shows. Undefined for any. */
  of: Field | undefined;
  make: (type: string) => Change;
}

function TypeSelect({ editing, label, of, make }: SelectProps): ReactNode {
  const { document } = editing;
  const action = `change the ${label.toLowerCase()}`;
  const gesture = useGesture(editing, action, make);
  const value = !of ? '' : isForbidden(document, of) ? 'not allowed' : typesOf(document, of).join(' or ');
  const known: string[] = ['', ...fieldTypes];
  return (
    <NativeSelect
      aria-label={label}
      value={value}
      data={[...new Set([...known, value])].map((type) => ({
        value: type,
        label: type || 'any',
        disabled: !known.includes(type),
      }))}
      onBlur={gesture.end}
      onChange={(event) => {
        const fault = gesture.step(event.currentTarget.value);
        if (fault) editing.refuse(fault);
      }}
    />
  );
}

export function TypeRow({ editing }: { editing: Editing }): ReactNode {
  const { document, field, apply } = editing;
  const types = typesOf(document, field);
  const inner = types.includes('array')
    ? childrenOf(document, field).filter(({ kind }) => kind === 'items' || kind === 'position')
    : [];
  const [items] = inner;
  const hasItemType =
    types.includes('array') &&
    (items
      ? inner.length === 1 && items.kind === 'items' && holderOf(document, items, ['type'])
      : holderOf(document, field, ['items']));
  return (
    <>
      <span>Type</span>
      {holderOf(document, field, ['type']) ? (
        <div className={classes.line}>
          <TypeSelect
            editing={editing}
            label="Type"
            of={field}
            make={(type) => setType(document, field, type)}
          />
          {hasItemType && (
            <>
              of
              <TypeSelect
                editing={editing}
                label="Item type"
                of={items}
                make={(type) => setItemType(document, field, type)}
              />
            </>
          )}
          {types.length > 0 && types[0] !== 'null' && (
            <Checkbox
              label="Nullable"
              checked={isNullable(document, field)}
              onChange={({ currentTarget: { checked } }) =>
                apply('change nullable', () => setNullable(document, field, checked))
              }
            />
          )}
        </div>
      ) : (
        <Unclear editing={editing} keywords={['type']} />
      )}
    </>
  );
}
