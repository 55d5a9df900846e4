import { useMantineColorScheme } from '@mantine/core';
import { Monitor, Moon, Sun } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { StatusItem } from '../../frame/status-item';
import { api } from '../../host/link';
import { useSettings } from '../../host/settings';
import { attempt } from '../../ui/notify';

export const themes = {
  auto: { label: 'System', Icon: Monitor, next: 'light' },
  light: { label: 'Light', Icon: Sun, next: 'dark' },
  dark: { label: 'Dark', Icon: Moon, next: 'auto' },
} as const;

let shown: keyof typeof themes = 'auto';

export const switchTheme = (): Promise<void> => api.settings.change({ theme: themes[shown].next });

/** Mantine stores the last theme in the page. That paints the first frame, and holds while the settings name none. */
export function FollowTheme(): null {
  const theme = useSettings(({ settings }) => settings.theme);
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  const show = useEffectEvent(setColorScheme);
  useEffect(() => theme && show(theme), [theme]);
  useEffect(() => void (shown = colorScheme), [colorScheme]);
  return null;
}

export function ThemeSwitch(): ReactNode {
  const { label, Icon, next } = themes[useMantineColorScheme().colorScheme];
  return (
    <StatusItem onClick={() => attempt(switchTheme)}>
      <Icon
        aria-hidden={false}
        role="img"
        aria-label={`${label} theme; switch to ${themes[next].label.toLowerCase()} theme`}
      />
    </StatusItem>
  );
}
