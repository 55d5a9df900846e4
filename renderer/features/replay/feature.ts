import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { useWorkspace } from '../../workspace/store';
import { askToReplay, cancelReplay, useReplay } from './store';

export const replayFeature: Feature = {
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
  commands: [{ id: 'replay.start', title: 'Replay a capture…', menu: 'File', run: askToReplay }],
};
