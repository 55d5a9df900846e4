import { create } from 'zustand';
import {
  sandboxLogLength,
  sandboxSettings,
  type SandboxSettings,
  type SandboxState,
} from '../../../shared/api/sandbox';
import { sandboxName } from '../../../shared/broker/connection';
import { messageOf } from '../../../shared/failure';
import { openPage, showPanel } from '../../frame/layout';
import { api, onHostEvent, onLinkUp } from '../../host/link';
import { attempt } from '../../ui/notify';

export type SandboxView = 'log' | 'events' | 'counters';

interface Sandbox extends SandboxState {
  isStarting: boolean;
  view: SandboxView;
  /** Narrows the log and the client events. */
  search: string;
  /** The trace whose waterfall is shown: its own id, or that of its first span. */
  traceId?: string;
}

export const useSandbox = create<Sandbox>(() => ({
  settings: sandboxSettings.parse({}),
  running: null,
  users: [],
  log: [],
  events: [],
  isStarting: false,
  view: 'log',
  search: '',
}));

export function followSandbox(): void {
  onLinkUp(() => attempt(async () => useSandbox.setState(await api.sandbox.state())));
  // While it is stopped, the settings here are those that the user is preparing.
  onHostEvent('sandbox.changed', ({ settings, ...state }) =>
    useSandbox.setState(state.running ? { ...state, settings } : state),
  );
  onHostEvent('sandbox.lifecycle', (added) =>
    useSandbox.setState(({ events }) => ({ events: [...events, ...added].slice(-sandboxLogLength) })),
  );
  onHostEvent('sandbox.logged', (lines) =>
    useSandbox.setState(({ log }) => ({ log: [...log, ...lines].slice(-sandboxLogLength) })),
  );
}

export function showSandboxView(view: SandboxView): void {
  showPanel('sandbox');
  useSandbox.setState({ view });
}

/** Opens the waterfall of a trace that the sandbox has recorded. */
export function showSandboxTrace(traceId?: string): void {
  if (traceId) useSandbox.setState({ traceId });
  openPage('sandbox-traces');
}

export async function startSandbox(
  settings: SandboxSettings = useSandbox.getState().settings,
): Promise<void> {
  showPanel('sandbox');
  useSandbox.setState({ settings, isStarting: true, failure: undefined, traceId: undefined });
  const failure = await api.sandbox.start(settings).then(() => undefined, messageOf);
  useSandbox.setState({ isStarting: false, failure });
}

/** Starts it if need be, and makes it the chosen broker. If it does not start, its panel says why. */
export async function chooseSandbox(): Promise<void> {
  if (!useSandbox.getState().running) await startSandbox();
  if (useSandbox.getState().running) await api.brokers.connect({ name: sandboxName });
}
