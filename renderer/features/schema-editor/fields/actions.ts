import { Failure } from '../../../../shared/failure';
import { childrenOf, type Field } from '../../../../shared/schema/fields/field';
import {
  addField,
  moveField,
  removeField,
  reorderField,
  takesFields,
} from '../../../../shared/schema/fields/structure';
import type { FieldActions } from './commands';
import type { Editing } from './editing';

/** The row that a field counts as being inside of: the fields of an array's items are inside the array. */
const containerOf = (field: Field | undefined): Field | undefined =>
  field && field.kind !== 'property' && field.parent ? containerOf(field.parent) : field;

/** What the keys, the palette and the buttons do to the selected field. */
export function actionsOf({ document, field, apply, showJson }: Editing, editName: () => void): FieldActions {
  const { kind, parent } = field;
  const isDeclared = kind === 'property';
  const isNamed = isDeclared || kind === 'undeclared';
  const add = (into: Field, after?: Field) => (): void => {
    if (apply('add a field', () => ({ ...addField(document, into, after), isNew: true }))) editName();
  };
  const ifDeclared = (label: string, make: Parameters<typeof apply>[1]): (() => void) | undefined =>
    isDeclared ? () => void apply(label, make) : undefined;

  function moveInto(): ReturnType<typeof moveField> {
    const siblings = childrenOf(document, parent ?? field);
    const above = siblings.slice(
      0,
      siblings.findIndex(({ id }) => id === field.id),
    );
    const target = above.findLast((each) => takesFields(document, each));
    if (!target) throw new Failure('There is no object above this field to move it into.');
    return moveField(document, field, target);
  }
  function moveOut(): ReturnType<typeof moveField> {
    const container = containerOf(parent);
    if (!container?.parent) throw new Failure('This field is at the top already.');
    return moveField(document, field, container.parent, container);
  }

  return {
    add:
      isNamed && parent
        ? add(parent, field)
        : add(takesFields(document, field) ? field : (containerOf(field)?.parent ?? field)),
    addInside: takesFields(document, field) ? add(field) : undefined,
    rename: isNamed ? editName : undefined,
    remove:
      isNamed || kind === 'items'
        ? () =>
            void apply('remove a field', () => {
              const { text, note = '' } = removeField(document, field);
              return { text, note: `Removed ${field.name}. ${note}` };
            })
        : undefined,
    up: ifDeclared('move a field', () => reorderField(document, field, -1)),
    down: ifDeclared('move a field', () => reorderField(document, field, 1)),
    into: ifDeclared('move a field', moveInto),
    out: ifDeclared('move a field', moveOut),
    showJson: () => showJson(field.path),
  };
}
