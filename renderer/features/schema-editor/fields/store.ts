import { z } from 'zod';
import { create } from 'zustand';
import { isWithin } from '../../../../shared/json/pointer';
import { describeFormat, usesJsonSchema } from '../../../../shared/schema/formats';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { useLayout } from '../../../frame/layout';
import { remember } from '../../../workspace/remembered';
import { onWorkspaceSwitch } from '../../../workspace/store';

/** What the Fields view keeps while the text, or another tab, is in front. */

/** What was typed into a control and is not in the schema. It stands while the schema still has `over` there. */
export interface Unapplied {
  typed: string;
  over: string;
}

export interface FieldsView {
  /** For this one schema, in place of the preference. */
  isShown?: boolean;
  selectedId: string;
  /** Where the selection falls if its field goes, as after an undo. */
  selectedIndex: number;
  opened: ReadonlyMap<string, boolean>;
  /** By the id of the field, then the name of the control. */
  unapplied: ReadonlyMap<string, ReadonlyMap<string, Unapplied>>;
}

const persisted = z.object({ prefersFields: z.boolean().default(true) });
const blank: FieldsView = { selectedId: '', selectedIndex: 0, opened: new Map(), unapplied: new Map() };

const useViews = create<z.infer<typeof persisted> & { byKey: ReadonlyMap<string, FieldsView> }>(() => ({
  ...persisted.parse({}),
  byKey: new Map(),
}));

export const useFieldsView = (key: string): FieldsView => useViews(({ byKey }) => byKey.get(key) ?? blank);

export const changeView = (key: string, change: (view: FieldsView) => Partial<FieldsView>): void =>
  useViews.setState(({ byKey }) => {
    const view = byKey.get(key) ?? blank;
    return { byKey: new Map(byKey).set(key, { ...view, ...change(view) }) };
  });

export const setUnapplied = (key: string, id: string, control: string, entry: Unapplied | undefined): void =>
  changeView(key, (view) => {
    const controls = new Map(view.unapplied.get(id));
    if (entry) controls.set(control, entry);
    else controls.delete(control);
    const unapplied = new Map(view.unapplied).set(id, controls);
    if (controls.size === 0) unapplied.delete(id);
    return { unapplied };
  });

/** What was typed follows a field that is renamed or moved, and so do the entries of the fields inside it. */
export const movedTo = (
  unapplied: FieldsView['unapplied'],
  from: string,
  to: string,
): FieldsView['unapplied'] =>
  new Map(
    [...unapplied].map(([id, controls]) => [isWithin(id, from) ? to + id.slice(from.length) : id, controls]),
  );

export function rememberFieldsView(): void {
  remember('schemaFields', useViews, persisted);
  onWorkspaceSwitch(() => useViews.setState({ byKey: new Map() }));
  // A place is shown in the text.
  useLayout.subscribe(({ reveal }, before) => {
    const isPlace = (reveal?.file ?? reveal?.path ?? reveal?.line) !== undefined;
    if (isPlace && reveal !== before.reveal && reveal?.draftKey.startsWith('schemas/'))
      changeView(reveal.draftKey, () => ({ isShown: false }));
  });
}

const isEditable = ({ source }: SchemaDraft): boolean => usesJsonSchema(describeFormat(source));

export const showsFields = (draft: SchemaDraft, { byKey, prefersFields } = useViews.getState()): boolean =>
  byKey.get(draft.key)?.isShown ?? (prefersFields && isEditable(draft));

export const useShowsFields = (draft: SchemaDraft): boolean => useViews((state) => showsFields(draft, state));

export function showFields(draft: SchemaDraft, isShown: boolean): void {
  changeView(draft.key, () => ({ isShown }));
  if (isEditable(draft)) useViews.setState({ prefersFields: isShown });
  // Otherwise the text would jump to the last place again each time that it comes back.
  if (isShown) useLayout.setState({ reveal: undefined });
}
