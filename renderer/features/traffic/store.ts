import { z } from 'zod';
import { create } from 'zustand';
import { noTraffic, qosLevel, type TrafficState } from '../../../shared/api/traffic';
import { messageOf } from '../../../shared/failure';
import { countOf } from '../../../shared/text/wording';
import { showPanel, useLayout } from '../../frame/layout';
import { api, onHostEvent, onLinkUp } from '../../host/link';
import { attempt, notify } from '../../ui/notify';
import { remember } from '../../workspace/remembered';
import { onWorkspaceSwitch } from '../../workspace/store';
import { replayCapture } from '../replay';
import { useRetained } from './retained/retained-store';

/** What the host says of the subscription. */
export const useTraffic = create<TrafficState>(() => noTraffic);

const persisted = z.object({
  /** As typed, with commas between them. */
  filters: z.string().default('#'),
  qos: qosLevel.default(2),
});

interface Browsing {
  search: string;
  /** The level that is picked in the tree. */
  topic?: string;
  /** The levels that the user has opened or closed. */
  toggled: string[];
  /** The number of the newest message that the list has looked at. */
  newest: number;
  pausedAt?: number;
  selected?: number;
}

export interface TrafficView extends z.infer<typeof persisted>, Browsing {
  tab: 'messages' | 'shadow' | 'sparkplug' | 'retained';
  isSubscribing: boolean;
  /** Why the last attempt to subscribe failed. */
  failure?: string;
}

const initialBrowsing = {
  toggled: [],
  newest: 0,
  topic: undefined,
  pausedAt: undefined,
  selected: undefined,
};

export const useTrafficView = create<TrafficView>(() => ({
  ...persisted.parse({}),
  ...initialBrowsing,
  search: '',
  tab: 'messages',
  isSubscribing: false,
}));

export const isWatching = (): boolean => useTraffic.getState().watching !== undefined;

export function followTraffic(): void {
  remember('traffic', useTrafficView, persisted);
  onWorkspaceSwitch(() => {
    useTrafficView.setState({ ...initialBrowsing, search: '', tab: 'messages', failure: undefined });
    useRetained.setState(useRetained.getInitialState(), true);
  });
  function take(state: TrafficState): void {
    if (state.round !== useTraffic.getState().round) useTrafficView.setState(initialBrowsing);
    useTraffic.setState(state, true);
  }
  onLinkUp(() => attempt(async () => take(await api.traffic.state())));
  onHostEvent('traffic.changed', take);
  onHostEvent('traffic.recorded', ({ path, written, skipped }) => {
    const lost = skipped > 0 ? `, and skipped ${skipped.toLocaleString('en-US')}` : '';
    notify(`Recorded ${countOf(written, 'message')} in .sluice/captures${lost}.`, {
      label: 'Replay',
      run: () => replayCapture({ path }),
    });
  });
}

/** Brings the traffic into view, unless its own tab is in front. */
export function showTraffic(tab: TrafficView['tab']): void {
  useTrafficView.setState({ tab });
  if (useLayout.getState().activeId !== 'traffic:') showPanel('traffic');
}

let attempts = 0;

export async function subscribe(): Promise<void> {
  const mine = ++attempts;
  const { filters: typed, qos } = useTrafficView.getState();
  const filters = typed.split(',').flatMap((filter) => filter.trim() || []);
  useTrafficView.setState({ isSubscribing: true, failure: undefined, pausedAt: undefined });
  const failure = await api.traffic
    .subscribe({ filters: filters.length > 0 ? filters : ['#'], qos })
    .then(() => undefined, messageOf);
  if (mine === attempts) useTrafficView.setState({ isSubscribing: false, failure });
}

/** Also gives up on a broker that has not answered yet. */
export async function stop(): Promise<void> {
  await api.traffic.stop();
  useTrafficView.setState({ isSubscribing: false, failure: undefined });
}

export const pause = (): void =>
  useTrafficView.setState(({ pausedAt, newest }) => ({ pausedAt: pausedAt ?? newest }));

export const togglePause = (): void =>
  useTrafficView.setState(({ pausedAt, newest }) => ({
    pausedAt: pausedAt === undefined ? newest : undefined,
  }));

export const toggleRecording = (): Promise<void> =>
  useTraffic.getState().recording ? api.traffic.stopRecording() : api.traffic.startRecording();
