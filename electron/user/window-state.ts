import { z } from 'zod';
import { userFile } from './user-file';

const shape = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional(),
  maximized: z.boolean().default(false),
});
export type WindowState = z.infer<typeof shape>;

// It is a convenience: if it cannot be read or written, the window opens and closes without it.
const file = userFile('window.json', shape);

export function readWindowState(): WindowState {
  try {
    return file.read();
  } catch {
    return { maximized: false };
  }
}

export const writeWindowState = (state: WindowState): Promise<void> =>
  file.update(() => state).catch(() => undefined);
