import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { showPanel } from '../../frame/layout';
import { usePayloadView } from './current';
import { followPolicies, moveScenario } from './scenario';

/** It brings Monaco and starts the engine's worker, neither of which should hold up the first sight of a policy. */
const RunPanel = lazy(async () => {
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 500 }));
  return { default: (await import('./panel')).RunPanel };
});

export const runFeature: Feature = {
  manual: 'trying-policies',
  start: followPolicies,
  onDraftMoved: moveScenario,
  panels: [
    {
      id: 'run',
      title: 'Run',
      View: RunPanel,
      goesWith: (tab) => 'draftKey' in tab && !tab.draftKey.startsWith('tests/'),
    },
  ],
  commands: [
    { id: 'panel.run', title: 'Try a message', keys: ['alt+r'], menu: 'View', run: () => showPanel('run') },
    {
      id: 'run.bytes',
      title: 'Show Protobuf in Run as bytes, or decoded',
      run: () => usePayloadView.setState(({ showsBytes }) => ({ showsBytes: !showsBytes })),
    },
  ],
};
