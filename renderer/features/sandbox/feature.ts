import { ChartGantt } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { api } from '../../host/link';
import { useWorkspace } from '../../workspace/store';
import {
  chooseSandbox,
  followSandbox,
  showSandboxTrace,
  showSandboxView,
  startSandbox,
  useSandbox,
} from './store';

const SandboxPanel = lazy(async () => ({ default: (await import('./panel')).SandboxPanel }));
const TracesPage = lazy(async () => ({ default: (await import('./traces/page')).TracesPage }));

const isRunning = (): boolean => useSandbox.getState().running !== null;
const canStart = (): boolean => Boolean(useWorkspace.getState().folder) && !isRunning();

export const sandboxFeature: Feature = {
  manual: 'sandbox',
  start: followSandbox,
  panels: [{ id: 'sandbox', title: 'Sandbox', View: SandboxPanel }],
  pages: [{ id: 'sandbox-traces', icon: ChartGantt, title: () => 'Sandbox traces', View: TracesPage }],
  commands: [
    {
      id: 'sandbox.start',
      title: 'Start the sandbox',
      menu: 'Broker',
      enabled: canStart,
      run: () => startSandbox(),
    },
    {
      id: 'sandbox.stop',
      title: 'Stop the sandbox',
      menu: 'Broker',
      enabled: isRunning,
      run: () => api.sandbox.stop(),
    },
    { id: 'sandbox.use', title: 'Use the sandbox', run: chooseSandbox },
    {
      id: 'sandbox.options',
      title: "Set the sandbox's listeners and limits…",
      enabled: canStart,
      run: async () => (await import('./options-dialog')).askForOptions(),
    },
    {
      id: 'sandbox.users',
      title: "Edit the sandbox's users…",
      run: async () => (await import('./users-dialog')).showUsers(),
    },
    {
      id: 'sandbox.events',
      title: "Show the sandbox's client events",
      enabled: isRunning,
      run: () => showSandboxView('events'),
    },
    {
      id: 'sandbox.counters',
      title: "Show the sandbox's counters",
      enabled: isRunning,
      run: () => showSandboxView('counters'),
    },
    {
      id: 'sandbox.traces',
      title: "Show the sandbox's traces",
      menu: 'Broker',
      run: () => showSandboxTrace(),
    },
  ],
};
