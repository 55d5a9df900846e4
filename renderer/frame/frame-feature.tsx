import { onHostEvent } from '../host/link';
import { showDialog } from '../ui/dialog';
import { notifyFailure } from '../ui/notify';
import { lowWindow } from '../ui/split';
import { remember } from '../workspace/remembered';
import { About } from './about';
import { contributed, type Feature } from './feature';
import { activateTab, closeTabs, storedLayout, togglePanel, useLayout } from './layout';
import { offerNativeMenus } from './native-menus';

function stepTab(by: number): void {
  const { tabs, activeId } = useLayout.getState();
  const next = tabs.at((tabs.findIndex(({ id }) => id === activeId) + by) % tabs.length);
  if (next) activateTab(next.id);
}

function focusNextRegion(): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const at = regions.findIndex((region) => region.contains(document.activeElement));
  regions[(at + 1) % regions.length]?.focus();
}

function setPanelAside(): void {
  useLayout.subscribe(({ tabs, activeId, panelId }, before) => {
    if (activeId === before.activeId) return;
    const tab = tabs.find(({ id }) => id === activeId);
    const panel = contributed((feature) => feature.panels).find(({ id }) => id === panelId);
    // In a low window, a page beside any panel would have two rows.
    const isCrowded = tab && 'pageId' in tab && matchMedia(lowWindow).matches;
    useLayout.setState({ panelAside: isCrowded || (tab && panel?.goesWith?.(tab) === false) });
  });
}

const hasTabs = (): boolean => useLayout.getState().tabs.length > 0;

// Browsers keep Ctrl+W and Ctrl+Tab for themselves, so tabs use Alt in both hosts.
export const frameFeature: Feature = {
  start() {
    onHostEvent('system.failure', ({ message }) => notifyFailure(message));
    offerNativeMenus();
    setPanelAside();
    remember('layout', useLayout, storedLayout);
  },
  commands: [
    {
      id: 'tab.close',
      title: 'Close tab',
      keys: ['alt+w'],
      menu: 'View',
      enabled: hasTabs,
      run: () => closeTabs(({ id }) => id === useLayout.getState().activeId),
    },
    {
      id: 'tab.closeAll',
      title: 'Close all tabs',
      menu: 'View',
      enabled: hasTabs,
      run: () => closeTabs(() => true),
    },
    { id: 'tab.next', title: 'Next tab', keys: ['alt+PageDown'], enabled: hasTabs, run: () => stepTab(1) },
    {
      id: 'tab.previous',
      title: 'Previous tab',
      keys: ['alt+PageUp'],
      enabled: hasTabs,
      run: () => stepTab(-1),
    },
    { id: 'focus.next', title: 'Focus the next part of the window', keys: ['F6'], run: focusNextRegion },
    {
      id: 'panel.toggle',
      title: 'Show or hide the panel',
      keys: ['mod+j'],
      menu: 'View',
      run: togglePanel,
    },
    {
      id: 'help.about',
      title: 'About Sluice',
      menu: 'Help',
      enabled: () => true,
      run: () => showDialog('About Sluice', () => <About />, 560),
    },
  ],
};
