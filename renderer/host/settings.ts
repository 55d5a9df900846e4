import { create } from 'zustand';
import type { SettingsState } from '../../shared/api/settings';
import { attempt } from '../ui/notify';
import { api, onHostEvent, onLinkUp } from './link';

export const useSettings = create<SettingsState>(() => ({ settings: {} }));

export function followSettings(): void {
  const take = (state: SettingsState): void => useSettings.setState(state, true);
  onHostEvent('settings.changed', take);
  onLinkUp(() => attempt(async () => take(await api.settings.read())));
}
