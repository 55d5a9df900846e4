import { z } from 'zod';
import { userFile } from './user-file';
import { windowStateFile, type WindowState } from './window-state';

const file = userFile<object>(windowStateFile, z.object({}));

export const writeWindowState = (state: WindowState): Promise<void> => file.update(() => state);
