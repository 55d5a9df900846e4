import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asObject } from '../../shared/json/value';
import { userFolder } from './user-folder';

/**
 * It is a convenience: if it cannot be read or written, the window opens and closes without it. The window waits
 * for it, so it is read without the libraries that the user's other files need.
 */

export interface WindowState {
  bounds?: Record<'x' | 'y' | 'width' | 'height', number>;
  maximized: boolean;
}

export const windowStateFile = 'window.json';

export function readWindowState(): WindowState {
  try {
    const { bounds, maximized } = asObject(
      JSON.parse(readFileSync(join(userFolder(), windowStateFile), 'utf8')),
    );
    const { x, y, width, height } = asObject(bounds);
    const place = { x, y, width, height };
    const isWhole = Object.values(place).every(Number.isInteger);
    return { bounds: isWhole ? (place as WindowState['bounds']) : undefined, maximized: maximized === true };
  } catch {
    return { maximized: false };
  }
}
