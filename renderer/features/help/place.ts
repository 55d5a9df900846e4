import { create } from 'zustand';
import { contributed } from '../../frame/feature';
import { isPanelShown, useLayout } from '../../frame/layout';
import { currentWorkspace } from '../../workspace/store';

/** Where the reader is in the manual. An address is a page's name, perhaps with `#` and a heading's anchor. */

const firstPage = 'tutorial';

interface Help {
  /** Each visit is a new object, so that an effect can depend on it. */
  visit: { address: string };
  earlier: string[];
}

export const useHelp = create<Help>(() => ({ visit: { address: firstPage }, earlier: [] }));

export const goTo = (address: string): void =>
  useHelp.setState(({ visit, earlier }) => ({
    visit: { address },
    earlier: visit.address === address ? earlier : [...earlier.slice(-50), visit.address],
  }));

export const goBack = (): void =>
  useHelp.setState(({ visit, earlier }) => ({
    visit: { address: earlier.at(-1) ?? visit.address },
    earlier: earlier.slice(0, -1),
  }));

let isInPanel = false;

/** A menu or the palette has the focus by the time that Help is chosen, so the last region to have it is noted. */
export function followRegions(): void {
  function note({ target }: Event): void {
    const region = target instanceof Element && target.closest('[data-region], [role="tablist"]');
    if (region) isInPanel = region.closest('[aria-label="Bottom panel"]') !== null;
  }
  window.addEventListener('focusin', note);
  window.addEventListener('pointerdown', note);
}

export function addressOfCurrentView(): string {
  const layout = useLayout.getState();
  const { tabs, activeId, panelId } = layout;
  const tab = tabs.find(({ id }) => id === activeId);
  const kind = tab && 'draftKey' in tab && currentWorkspace().drafts.get(tab.draftKey)?.kind;
  const pageId = tab && 'pageId' in tab && tab.pageId;
  if (pageId === 'help' && !isInPanel) return useHelp.getState().visit.address;
  const owner = contributed((feature) => feature).find(({ panels, pages, editors }) =>
    isInPanel && isPanelShown(layout)
      ? panels?.some(({ id }) => id === panelId)
      : pages?.some(({ id }) => id === pageId) || (kind && editors?.[kind]),
  );
  return owner?.manual ?? firstPage;
}
