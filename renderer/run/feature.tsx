import { lazy } from 'react';
import type { Feature } from '../frame/feature';
import { showPanel } from '../frame/layout';
import { followPolicies } from './scenario';

const RunPanel = lazy(async () => ({ default: (await import('./panel')).RunPanel }));

export const runFeature: Feature = {
  start: followPolicies,
  panels: [{ id: 'run', title: 'Run', View: RunPanel }],
  commands: [
    { id: 'panel.run', title: 'Try a message', keys: ['alt+r'], menu: 'View', run: () => showPanel('run') },
  ],
};
