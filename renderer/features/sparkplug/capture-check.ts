import { create } from 'zustand';
import type { SessionProgress } from '../../../shared/api/sparkplug';
import { messageOf } from '../../../shared/failure';
import { openPage } from '../../frame/layout';
import { pickCapture } from '../../host/capture-picker';
import { api } from '../../host/link';

export const useCaptureCheck = create<{ path?: string; progress?: SessionProgress; failure?: string }>(
  () => ({}),
);

let turn = 0;

export function cancelCheck(): Promise<void> {
  turn++;
  useCaptureCheck.setState({}, true);
  return api.sparkplug.closeCapture();
}

export async function askToCheck(): Promise<void> {
  const source = await pickCapture('Check Sparkplug sessions', useCaptureCheck.getState().path);
  if (!source) return;
  const mine = ++turn;
  useCaptureCheck.setState({ path: source.path }, true);
  openPage('sparkplug');
  try {
    await api.sparkplug.startCapture(source);
    for (let isDone = false; !isDone;) {
      const progress = await api.sparkplug.captureProgress();
      if (turn !== mine) return;
      useCaptureCheck.setState({ progress });
      isDone = progress.share === undefined;
    }
  } catch (error) {
    if (turn === mine) useCaptureCheck.setState({ failure: messageOf(error) });
  }
}
