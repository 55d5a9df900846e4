import { Settings } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../frame/feature';
import { StatusItem } from '../../frame/status-item';
import { followSettings } from '../../host/settings';
import { showDialog } from '../../ui/dialog';
import { FollowTheme, switchTheme, ThemeSwitch } from './theme';

const SettingsForm = lazy(async () => ({ default: (await import('./settings-form')).SettingsForm }));

const openSettings = (): Promise<void> =>
  showDialog('Settings', (close) => <SettingsForm close={() => close()} />, 640);

const StatusEnd = (): ReactNode => (
  <>
    <ThemeSwitch />
    <StatusItem onClick={() => void openSettings()}>
      <Settings aria-hidden={false} role="img" aria-label="Settings" />
    </StatusItem>
  </>
);

export const settingsFeature: Feature = {
  start: followSettings,
  Overlay: FollowTheme,
  StatusEnd,
  commands: [
    {
      id: 'settings.open',
      title: 'Settings…',
      keys: ['mod+,'],
      menu: 'File',
      enabled: () => true,
      run: openSettings,
    },
    {
      id: 'theme.switch',
      title: 'Switch theme: system, light, dark',
      menu: 'View',
      enabled: () => true,
      run: switchTheme,
    },
  ],
};
