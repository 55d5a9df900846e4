import { create } from 'zustand';
import type { JsonPath } from '../../../shared/json/pointer';
import type { PolicyText } from '../../../shared/policy/edits/items';
import type { Slot } from '../../../shared/policy/edits/placement';
import { useLayout } from '../../frame/layout';
import type { MenuPoint } from '../../ui/context-menu';
import { useWorkspace } from '../../workspace/store';

/** What the designer shows, as opposed to what it edits. */

export type View = 'flow' | 'json';

/** A new step or validator from the palette, or one of the policy's own. */
export interface Dragged {
  kind: string;
  from?: JsonPath;
}

interface Designer {
  /** All three by draft key. A selection is a card's id. */
  views: Record<string, View>;
  selections: Record<string, string>;
  lastGood: Record<string, PolicyText | undefined>;
  /** Asks for the focus; whoever takes it clears this. `unfilled` is a field that needs a value, or else the card. */
  focus?: 'node' | 'form' | 'unfilled' | { pointer: string };
  /** The open list of things to add. */
  menu?: Slot | 'reactions';
  /** The open right-click menu: of the selected card, or of the whole policy. */
  cardMenu?: MenuPoint & { of: 'card' | 'policy' };
  dragged?: Dragged;
  /** The JSON text of the step or validator last copied. */
  copied?: string;
}

const blank = { views: {}, selections: {}, lastGood: {} };
export const useDesigner = create<Designer>(() => blank);

/** Keys mean other drafts in another workspace. What was copied can still be pasted there. */
export function forgetDraftsOnSwitch(): void {
  useWorkspace.subscribe(({ folder }, before) => folder !== before.folder && useDesigner.setState(blank));
}

export const select = (draftKey: string, id: string, focus?: Designer['focus']): void =>
  useDesigner.setState(({ selections }) => ({
    selections: { ...selections, [draftKey]: id },
    focus,
    menu: undefined,
  }));

export const showView = (draftKey: string, view: View): void =>
  useDesigner.setState(({ views }) => ({
    views: { ...views, [draftKey]: view },
    menu: undefined,
    cardMenu: undefined,
  }));

export const requestFocus = (focus: Designer['focus']): void => useDesigner.setState({ focus });

/** As the user asks for it: the focus follows, to the same place in the other view. */
export function switchView(draftKey: string, view: View): void {
  useLayout.setState({ reveal: undefined });
  showView(draftKey, view);
  requestFocus('node');
}
