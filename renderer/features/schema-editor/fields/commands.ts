import { flushSync } from 'react-dom';
import type { Command } from '../../../frame/feature';
import { activeSource } from '../source/actions';
import { showFields, showsFields } from './store';

const titles = {
  add: ['Add a field', 'alt+a'],
  addInside: ['Add a field inside this one', 'alt+shift+a'],
  rename: ['Rename the field', 'F2'],
  remove: ['Remove the field', 'Delete', 'Backspace'],
  up: ['Move the field up', 'alt+ArrowUp'],
  down: ['Move the field down', 'alt+ArrowDown'],
  into: ['Move the field into the object above', 'alt+ArrowRight'],
  out: ['Move the field out of its object', 'alt+ArrowLeft'],
  showJson: ['Show the field in the JSON'],
} as const;

export type FieldAction = keyof typeof titles;

/** Undefined where one does not apply to the selected field. */
export type FieldActions = Record<FieldAction, (() => void) | undefined>;

/** The Fields editor puts its actions here while it is on screen, and takes the focus if a key has brought it. */
export const fieldsInView: { actions?: FieldActions; wantsFocus?: boolean } = {};

export function describeAction(action: FieldAction): { title: string; key?: string } {
  const [title, key] = titles[action];
  return { title, key };
}

/** A name that is being typed goes into the schema first, as it would if a button were clicked. */
function leaveForm(): void {
  const { activeElement } = document;
  if (activeElement?.closest('[data-field-form]'))
    flushSync(() => document.querySelector<HTMLElement>('[data-field-tree]')?.focus());
}

export const fieldCommands: Command[] = [
  {
    id: 'schema.fields',
    title: 'Switch between the fields and the text',
    keys: ['alt+j'],
    menu: 'View',
    enabled: () => activeSource()?.kind === 'schema',
    run(): void {
      leaveForm();
      const draft = activeSource();
      if (draft?.kind !== 'schema') return;
      const schema = { ...draft, kind: draft.kind };
      showFields(schema, !showsFields(schema));
      fieldsInView.wantsFocus = showsFields(schema);
    },
  },
  ...(Object.keys(titles) as FieldAction[]).map((action): Command => {
    const [title, ...keys] = titles[action];
    return {
      id: `schema.field.${action}`,
      title,
      keys,
      // The others' keys have their own meaning in a text field.
      keysApply: action.startsWith('add') ? undefined : (target) => target.matches('[data-field-tree]'),
      enabled: () => fieldsInView.actions?.[action] !== undefined,
      run() {
        leaveForm();
        fieldsInView.actions?.[action]?.();
      },
    };
  }),
];
