import { z } from 'zod';
import { settingsShape, type Settings } from '../settings/settings';
import { call } from './call';

export interface SettingsState {
  settings: Settings;
  /** Why the file cannot be read. The initial values hold meanwhile. */
  failure?: string;
}

export const settingsCalls = {
  read: call(z.void()).returns<SettingsState>(),
  change: call(settingsShape).returns(),
  reset: call(z.void()).returns(),
  /** The window's, in percent, after setting it if one is given. Null in a browser, which has its own. */
  zoom: call(z.object({ percent: z.number().min(50).max(300).optional() })).returns<number | null>(),
};

export interface SettingsEvents {
  'settings.changed': SettingsState;
}
