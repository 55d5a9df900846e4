import { settingsShape } from '../../shared/settings/settings';
import { userFile } from './user-file';

// Loose, so that a change here keeps what a later Sluice has added.
export const settingsFile = userFile('settings.json', settingsShape.loose());
