import { Checkbox, NativeSelect, Textarea } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { isWithin } from '../../../../shared/json/pointer';
import {
  fullName,
  idOfChild,
  isForbidden,
  partsWith,
  type Field,
} from '../../../../shared/schema/fields/field';
import { rangeKindsOf } from '../../../../shared/schema/fields/range';
import { renameField } from '../../../../shared/schema/fields/rename';
import {
  descriptionsOf,
  isClosed,
  setClosed,
  setDescription,
  setRequired,
} from '../../../../shared/schema/fields/settings';
import { declareField, moveField, takesFields } from '../../../../shared/schema/fields/structure';
import { typesOf } from '../../../../shared/schema/fields/type';
import { valueKeywords } from '../../../../shared/schema/fields/value-list';
import { SmallButton } from '../../../ui/small-button';
import { useGesture, type Editing } from './editing';
import { Entry } from './entry';
import { FieldNotes, OtherKeywords } from './field-notes';
import classes from './fields.module.css';
import { RangeRow } from './range-row';
import { TypeRow } from './type-row';
import { ValuesRow } from './values-row';

function NameRow({ editing, onDone }: { editing: Editing; onDone: () => void }): ReactNode {
  const { document, field, apply } = editing;
  return (
    <>
      <span>Name</span>
      <div className={classes.line}>
        <Entry
          editing={editing}
          action="rename a field"
          aria-label="Name"
          flex="1 1 80px"
          classNames={{ input: 'mono' }}
          value={field.name}
          make={(name) => ({
            ...renameField(document, field, name),
            id: idOfChild(field.parent?.id ?? '', name),
          })}
          onEnter={onDone}
        />
        <Checkbox
          label="Required"
          checked={field.requiredAt.length > 0}
          onChange={({ currentTarget: { checked } }) =>
            apply('change required', () => setRequired(document, field, checked))
          }
        />
      </div>
    </>
  );
}

function ParentRow({ editing }: { editing: Editing }): ReactNode {
  const { document, field, rows, apply } = editing;
  const objects = useMemo(
    () =>
      rows
        .map((row) => row.field)
        .filter(
          (each) =>
            each.kind === 'root' ||
            (typesOf(document, each).length + partsWith(document, each, ['properties']).length > 0 &&
              takesFields(document, each)),
        ),
    [document, rows],
  );
  // An array stands for its items only while those have no row.
  const hasItems = new Set(objects.filter(({ kind }) => kind === 'items').map(({ parent }) => parent));
  const targets = objects.filter(
    (each) => each === field.parent || (!isWithin(each.id, field.id) && !hasItems.has(each)),
  );
  if (targets.length < 2) return null;
  const move = (target: Field | undefined): unknown =>
    target && apply('move a field', () => moveField(document, field, target));
  return (
    <>
      <span>Inside</span>
      <NativeSelect
        aria-label="Inside"
        value={field.parent?.id}
        data={targets.map((each) => ({ value: each.id, label: fullName(each) }))}
        onChange={({ currentTarget: { value } }) => move(targets.find(({ id }) => id === value))}
      />
    </>
  );
}

function Settings({ editing }: { editing: Editing }): ReactNode {
  const { document, field, apply } = editing;
  const { own, inherited } = descriptionsOf(document, field);
  const describing = useGesture(editing, 'change the description', (typed) =>
    setDescription(document, field, typed),
  );
  if (isForbidden(document, field)) return <TypeRow editing={editing} />;
  const types = typesOf(document, field);
  const closed = types.includes('object') ? isClosed(document, field) : undefined;
  const takesValues =
    partsWith(document, field, valueKeywords).length > 0 ||
    (!field.outside &&
      (types.length === 0 || types.some((type) => !['object', 'array', 'null'].includes(type))));
  return (
    <>
      <TypeRow editing={editing} />
      {rangeKindsOf(document, field).map((kind) => (
        <RangeRow key={kind} editing={editing} kind={kind} />
      ))}
      {takesValues && <ValuesRow editing={editing} />}
      {closed !== undefined && (
        <>
          <span>Other fields</span>
          <div className={classes.line}>
            <Checkbox
              label="Refuse those not declared"
              checked={closed}
              onChange={({ currentTarget: { checked } }) =>
                apply('change other fields', () => setClosed(document, field, checked))
              }
            />
          </div>
        </>
      )}
      <span>Description</span>
      <Textarea
        aria-label="Description"
        autosize
        maxRows={6}
        placeholder={inherited}
        value={own}
        onBlur={describing.end}
        onChange={(event) => {
          const fault = describing.step(event.currentTarget.value);
          if (fault) editing.refuse(fault);
        }}
      />
    </>
  );
}

/** The selected field's settings. `onDone` is for when its name has been entered. */
export function FieldForm({ editing, onDone }: { editing: Editing; onDone: () => void }): ReactNode {
  const { document, field, apply } = editing;
  const isNamed = field.kind === 'property' || field.kind === 'undeclared';
  return (
    <div className={classes.form} data-field-form role="group" aria-label={`Field ${fullName(field)}`}>
      <FieldNotes editing={editing} />
      {isNamed && <NameRow editing={editing} onDone={onDone} />}
      {field.kind === 'undeclared' ? (
        <div className={classes.note}>
          It is required but not declared, so any value will do.{' '}
          <SmallButton run={() => apply('declare a field', () => declareField(document, field))}>
            Declare it
          </SmallButton>
        </div>
      ) : (
        <Settings editing={editing} />
      )}
      {field.kind === 'property' && <ParentRow editing={editing} />}
      <OtherKeywords editing={editing} />
    </div>
  );
}
