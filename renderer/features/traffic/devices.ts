import { create } from 'zustand';
import type { DevicesState } from '../../../shared/api/devices';
import { sandboxName } from '../../../shared/broker/connection';
import { api, onHostEvent, onLinkUp } from '../../host/link';
import { flush } from '../../workspace/autosave';
import { useBrokers } from '../brokers';
import { startSandbox, useSandbox } from '../sandbox';
import { showTraffic, subscribe, useTraffic, useTrafficView } from './store';

export const useDevices = create<DevicesState>(() => ({ isDescribed: false, running: 0 }));

export function followDevices(): void {
  const take = (state: DevicesState): void => useDevices.setState(state);
  // It only decides whether they are offered, and starting them says what is wrong.
  const refresh = (): void => void api.devices.state().then(take, () => undefined);
  onLinkUp(refresh);
  onHostEvent('workspace.switched', refresh);
  window.addEventListener('focus', refresh);
  onHostEvent('devices.changed', take);
}

/** All that it takes to see them: the sandbox, a subscription to it, and the devices. */
export async function startDevices(): Promise<void> {
  if (!useSandbox.getState().running) await startSandbox();
  // The Sandbox panel is in front, and says why it did not start.
  if (!useSandbox.getState().running) return;
  if (useBrokers.getState().chosen !== sandboxName) await api.brokers.connect({ name: sandboxName });
  showTraffic(useTrafficView.getState().tab === 'shadow' ? 'shadow' : 'messages');
  if (useTraffic.getState().watching?.broker !== sandboxName) await subscribe();
  await flush();
  await api.devices.start();
}
