import { z } from 'zod';
import { userFile } from '../../electron/user/user-file';

/** A page keeps its theme and any unsaved edits by address, so the browser host comes back on its last port. */

const file = userFile('browser.json', z.object({ port: z.int().min(0).max(65_535).default(0) }));

export function lastPort(): number {
  try {
    return file.read().port;
  } catch {
    return 0;
  }
}

export const rememberPort = (port: number): Promise<void> =>
  file.update(() => ({ port })).catch(() => undefined);
