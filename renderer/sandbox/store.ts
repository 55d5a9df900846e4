import { create } from 'zustand';
import {
  sandboxLogLength,
  sandboxSettings,
  type SandboxSettings,
  type SandboxState,
} from '../../shared/api/sandbox';
import { messageOf } from '../../shared/failure';
import { showPanel } from '../frame/layout';
import { attempt } from '../frame/notify';
import { api, onHostEvent, onLinkUp } from '../host/link';

interface Sandbox extends SandboxState {
  isStarting: boolean;
}

export const useSandbox = create<Sandbox>(() => ({
  settings: sandboxSettings.parse({}),
  running: null,
  users: [],
  log: [],
  events: [],
  isStarting: false,
}));

export function followSandbox(): void {
  onLinkUp(() => attempt(async () => useSandbox.setState(await api.sandbox.state())));
  onHostEvent('sandbox.changed', (state) => useSandbox.setState(state));
  onHostEvent('sandbox.logged', (lines) =>
    useSandbox.setState(({ log }) => ({ log: [...log, ...lines].slice(-sandboxLogLength) })),
  );
}

export async function startSandbox(
  settings: SandboxSettings = useSandbox.getState().settings,
): Promise<void> {
  showPanel('sandbox');
  useSandbox.setState({ settings, isStarting: true, failure: undefined });
  const failure = await api.sandbox.start(settings).then(() => undefined, messageOf);
  useSandbox.setState({ isStarting: false, failure });
}
