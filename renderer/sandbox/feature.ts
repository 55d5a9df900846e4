import { lazy } from 'react';
import type { Feature } from '../frame/feature';
import { api } from '../host/link';
import { useWorkspace } from '../workspace/store';
import { followSandbox, startSandbox, useSandbox } from './store';

const SandboxPanel = lazy(async () => ({ default: (await import('./panel')).SandboxPanel }));

const isRunning = (): boolean => useSandbox.getState().running !== null;

export const sandboxFeature: Feature = {
  start: followSandbox,
  panels: [{ id: 'sandbox', title: 'Sandbox', View: SandboxPanel }],
  commands: [
    {
      id: 'sandbox.start',
      title: 'Start the sandbox',
      menu: 'Broker',
      enabled: () => Boolean(useWorkspace.getState().folder) && !isRunning(),
      run: () => startSandbox(),
    },
    {
      id: 'sandbox.stop',
      title: 'Stop the sandbox',
      menu: 'Broker',
      enabled: isRunning,
      run: () => api.sandbox.stop(),
    },
  ],
};
