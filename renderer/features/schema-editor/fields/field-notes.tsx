import { Anchor } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { valueAt } from '../../../../shared/json/pointer';
import { asString } from '../../../../shared/json/value';
import { isRecursive, partsWith, sharedDefinition } from '../../../../shared/schema/fields/field';
import { copyableDefinition, copyDefinition, otherKeywords } from '../../../../shared/schema/fields/settings';
import { shorten } from '../../../../shared/text/wording';
import type { Editing } from './editing';
import classes from './fields.module.css';
import { JsonLink } from './in-json';

/** What one must know of a field before changing it. */
export function FieldNotes({ editing }: { editing: Editing }): ReactNode {
  const { document, field, rows, apply } = editing;
  const { outside, parent, kind, name } = field;
  const shared = sharedDefinition(document, field);
  const isTwice =
    kind === 'property' &&
    rows.some(
      ({ field: each }) =>
        each !== field && each.parent === parent && each.kind === kind && each.name === name,
    );
  return (
    <>
      {shared && (shared.path.length > 0 || isRecursive(field)) && (
        <div className={classes.note} role="note">
          <JsonLink editing={editing} path={shared.path}>
            {shared.path.slice(-2).join('/') || 'The whole schema'}
          </JsonLink>{' '}
          is shared by {shared.uses} places{isRecursive(field) && ', and holds itself'}. A change to it
          applies to all.{' '}
          {copyableDefinition(document, field) && (
            <Anchor
              component="button"
              fz="inherit"
              underline="always"
              onClick={() => apply('copy a definition', () => copyDefinition(document, field))}
            >
              Give this field its own copy
            </Anchor>
          )}
        </div>
      )}
      {outside && (
        <div className={classes.note} role="note">
          It must also match{' '}
          <JsonLink editing={editing} path={outside}>
            {shorten(asString(valueAt(document.value, outside))) || outside.at(-1)}
          </JsonLink>
          , which cannot be edited from here.
        </div>
      )}
      {isTwice && (
        <div className={classes.note} role="note">
          This name is declared more than once, and a value must match each.
        </div>
      )}
      {partsWith(document, field, ['oneOf', 'anyOf']).length > 0 && (
        <div className={classes.note} role="note">
          A value must also match one of the alternatives, which are listed under this field.
        </div>
      )}
    </>
  );
}

export function OtherKeywords({ editing }: { editing: Editing }): ReactNode {
  const others = otherKeywords(editing.document, editing.field);
  if (others.length === 0) return null;
  return (
    <>
      <span>In the JSON</span>
      <div className={classes.text}>
        {others.map((path, index) => (
          <Fragment key={index}>
            {index > 0 && ', '}
            <JsonLink editing={editing} path={path}>
              {path.at(-1)}
            </JsonLink>
          </Fragment>
        ))}
      </div>
    </>
  );
}
