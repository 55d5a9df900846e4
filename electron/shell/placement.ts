import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { readWindowState, type WindowState } from '../user/window-state';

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

/** Never rejects: a window must close even if an update has taken the code away. */
export async function rememberPlacement(window: BrowserWindow): Promise<void> {
  const state = { bounds: window.getNormalBounds(), maximized: window.isMaximized() };
  await import('../user/write-window-state')
    .then(({ writeWindowState }) => writeWindowState(state))
    .catch(() => undefined);
}
