import { z } from 'zod';
import { create } from 'zustand';
import type { Place } from '../ui/place';

/** What is open in the window. */

/** A draft, by its key, or a feature's page. */
export type Tab = z.infer<typeof tab>;

interface Layout {
  tabs: Tab[];
  activeId: string;
  panelId: string;
  panelOpen: boolean;
  /** The open panel has nothing to do with the tab in front, and has made room for it. */
  panelAside?: boolean;
  /** The last request to show a place. Each request is a new object, so an effect can depend on it. */
  reveal?: Place & { draftKey: string };
}

const tab = z.union([
  z.object({ id: z.string(), draftKey: z.string() }),
  z.object({ id: z.string(), pageId: z.string(), argument: z.string() }),
]);

/** The part that is stored from one run to the next. */
export const storedLayout = z.object({
  tabs: z.array(tab).default([]),
  activeId: z.string().default(''),
  panelId: z.string().default('run'),
  panelOpen: z.boolean().default(true),
});

export const useLayout = create<Layout>(() => storedLayout.parse({}));

function openTab(tab: Tab, reveal?: Layout['reveal']): void {
  useLayout.setState(({ tabs }) => ({
    tabs: tabs.some(({ id }) => id === tab.id) ? tabs : [...tabs, tab],
    activeId: tab.id,
    reveal,
  }));
}

export const activateTab = (id: string): void => useLayout.setState({ activeId: id, reveal: undefined });

export const openDraft = (draftKey: string, place?: Place): void =>
  openTab({ id: draftKey, draftKey }, place && { ...place, draftKey });

export const openPage = (pageId: string, argument = ''): void =>
  openTab({ id: `${pageId}:${argument}`, pageId, argument });

export function closeTabs(closes: (tab: Tab) => boolean): void {
  const { tabs, activeId } = useLayout.getState();
  const remaining = tabs.filter((tab) => !closes(tab));
  if (remaining.length === tabs.length) return;
  const at = tabs.findIndex(({ id }) => id === activeId);
  const next = tabs.slice(at).find((tab) => remaining.includes(tab)) ?? remaining.at(-1);
  useLayout.setState({ tabs: remaining, activeId: next?.id ?? '' });
}

export const showPanel = (panelId: string): void =>
  useLayout.setState({ panelId, panelOpen: true, panelAside: false });

/** A selector. */
export const isPanelShown = ({ panelOpen, panelAside }: Layout): boolean => panelOpen && !panelAside;

export const togglePanel = (): void =>
  useLayout.setState((layout) => ({ panelOpen: !isPanelShown(layout), panelAside: false }));

/** A selector, for `useLayout(activeDraftKey)`. */
export function activeDraftKey({ tabs, activeId }: Layout): string | undefined {
  const tab = tabs.find(({ id }) => id === activeId);
  return tab && 'draftKey' in tab ? tab.draftKey : undefined;
}

/** The place that an editor has been asked to show, if any. */
export const useReveal = (draftKey: string): Place | undefined =>
  useLayout(({ reveal }) => (reveal?.draftKey === draftKey ? reveal : undefined));
