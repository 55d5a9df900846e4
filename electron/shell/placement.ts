import { screen, type BrowserWindow, type Rectangle } from 'electron';
// Not loaded later: the library that writes files listens for SIGTERM, and after `ready` would take it from Electron.
import { readWindowState, writeWindowState, type WindowState } from '../user/window-state';

/** Enough of a title bar to take hold of. */
const grip = 80;

const canBeReached = ({ x, y, width }: Rectangle, area: Rectangle): boolean =>
  x + width > area.x + grip &&
  x < area.x + area.width - grip &&
  y >= area.y - 20 &&
  y < area.y + area.height - grip;

/** Where the window was last time, unless that screen is gone. */
export function lastPlacement(): WindowState {
  const { bounds, maximized } = readWindowState();
  const isThere = bounds && screen.getAllDisplays().some(({ workArea }) => canBeReached(bounds, workArea));
  return { bounds: isThere ? bounds : undefined, maximized };
}

export const rememberPlacement = (window: BrowserWindow): Promise<void> =>
  writeWindowState({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
