import { useMantineColorScheme } from '@mantine/core';
import { Monitor, Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { onHostEvent } from '../host/link';
import { showDialog } from '../ui/dialog';
import { notifyFailure } from '../ui/notify';
import { remember } from '../workspace/remembered';
import { About } from './about';
import type { Feature } from './feature';
import { activateTab, closeTabs, storedLayout, useLayout } from './layout';
import { offerNativeMenus } from './native-menus';
import { StatusItem } from './status-item';

const schemes = {
  auto: { label: 'System theme', Icon: Monitor, next: 'light' },
  light: { label: 'Light theme', Icon: Sun, next: 'dark' },
  dark: { label: 'Dark theme', Icon: Moon, next: 'auto' },
} as const;

const themeIconId = 'theme-icon';

function ThemeSwitch(): ReactNode {
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  const { label, Icon, next } = schemes[colorScheme];
  return (
    <StatusItem onClick={() => setColorScheme(next)}>
      <Icon
        id={themeIconId}
        aria-hidden={false}
        role="img"
        aria-label={`${label}; switch to ${schemes[next].label.toLowerCase()}`}
      />
    </StatusItem>
  );
}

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

const hasTabs = (): boolean => useLayout.getState().tabs.length > 0;

// Browsers keep Ctrl+W and Ctrl+Tab for themselves, so tabs use Alt in both hosts.
export const frameFeature: Feature = {
  start() {
    onHostEvent('system.failure', ({ message }) => notifyFailure(message));
    offerNativeMenus();
    remember('layout', useLayout, storedLayout);
  },
  StatusEnd: ThemeSwitch,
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
      id: 'theme.switch',
      title: 'Switch theme: system, light, dark',
      menu: 'View',
      // Mantine sets the scheme only through a hook, which the status bar's button holds.
      run: () => document.getElementById(themeIconId)?.closest('button')?.click(),
    },
    {
      id: 'panel.toggle',
      title: 'Show or hide the panel',
      keys: ['mod+j'],
      menu: 'View',
      run: () => useLayout.setState(({ panelOpen }) => ({ panelOpen: !panelOpen })),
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
