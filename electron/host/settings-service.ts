import type { Service } from '../../shared/api/call';
import type { settingsCalls, SettingsState } from '../../shared/api/settings';
import { messageOf } from '../../shared/failure';
import { settingsShape } from '../../shared/settings/settings';
import { settingsFile } from '../user/settings';
import { setLimits } from '../workers/limits';
import type { HostContext } from './context';

function readState(): SettingsState {
  try {
    return { settings: settingsShape.parse(settingsFile.read()) };
  } catch (error) {
    return { settings: {}, failure: messageOf(error) };
  }
}

export function settingsService({ desktop, emit, onClose }: HostContext): Service<typeof settingsCalls> {
  function apply(): void {
    const state = readState();
    setLimits(state.settings);
    desktop?.setTheme(state.settings.theme ?? 'auto');
    emit('settings.changed', state);
  }
  apply();
  onClose(settingsFile.watch(apply));
  return {
    read: readState,
    change: (changed) => settingsFile.update((settings) => ({ ...settings, ...changed })).then(apply),
    async reset() {
      await settingsFile.update(() => ({ theme: 'auto' }));
      desktop?.zoom(100);
      apply();
    },
    zoom: ({ percent }) => desktop?.zoom(percent) ?? null,
  };
}
