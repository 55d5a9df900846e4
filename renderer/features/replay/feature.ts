import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { useWorkspace } from '../../workspace/store';
import { exportOffenders, listsInView } from './offenders/export';
import { askToReplay, cancelReplay, useReplay } from './store';

export const replayFeature: Feature = {
  manual: 'trying-policies#replays',
  start() {
    useWorkspace.subscribe(({ folder }, before) => {
      if (folder === before.folder) return;
      cancelReplay();
      useReplay.setState({ replay: undefined });
    });
  },
  panels: [
    {
      id: 'replay',
      title: 'Replay',
      View: lazy(async () => ({ default: (await import('./panel')).ReplayPanel })),
    },
  ],
  commands: [
    { id: 'replay.start', title: 'Replay a capture…', menu: 'File', run: askToReplay },
    {
      id: 'replay.cancel',
      title: 'Cancel the replay',
      enabled: () => useReplay.getState().replay?.state === 'running',
      run: cancelReplay,
    },
    {
      id: 'offenders.export',
      title: 'Export the offenders as CSV…',
      enabled: () => listsInView.size > 0,
      run: () => exportOffenders([...listsInView].at(-1) ?? (() => [])),
    },
  ],
};
