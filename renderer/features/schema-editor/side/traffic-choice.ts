import { create } from 'zustand';
import type { CaptureSource } from '../../../../shared/capture/source';
import { pickCapture } from '../../../host/capture-picker';
import { onWorkspaceSwitch } from '../../../workspace/store';

interface TrafficChoice {
  /** Until one is picked, it is the newest recording. */
  capture?: CaptureSource;
  /** By the key of a schema that no policy gives topics. */
  filters: ReadonlyMap<string, string>;
}

/** The traffic that schemas are checked against. */
export const useTrafficChoice = create<TrafficChoice>(() => ({ filters: new Map() }));

onWorkspaceSwitch(() => useTrafficChoice.setState({ capture: undefined, filters: new Map() }));

export async function pickTraffic(): Promise<void> {
  const capture = await pickCapture(
    'Check the schema against a capture',
    useTrafficChoice.getState().capture?.path,
  );
  if (capture) useTrafficChoice.setState({ capture });
}

export const setFilter = (key: string, filter: string): void =>
  useTrafficChoice.setState(({ filters }) => ({ filters: new Map(filters).set(key, filter) }));
