import { Activity } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Command, Feature } from '../../frame/feature';
import { openPage, showPanel, useLayout } from '../../frame/layout';
import { api } from '../../host/link';
import { Tag } from '../../ui/tag';
import { useBrokers } from '../brokers';
import { followDevices, startDevices, useDevices } from './devices';
import { askToSend } from './send/ask-to-send';
import { rememberMessageForm } from './send/message-form';
import { ShadowStrip } from './shadow/review-strip';
import {
  followTraffic,
  isWatching,
  showTraffic,
  stop,
  subscribe,
  togglePause,
  toggleRecording,
  useTraffic,
} from './store';

const TrafficPanel = lazy(async () => ({ default: (await import('./panel')).TrafficPanel }));
const TrafficPage = lazy(async () => ({ default: (await import('./panel')).TrafficPage }));

function Badge(): ReactNode {
  const isRecording = useTraffic(({ recording }) => recording !== undefined);
  const link = useTraffic(({ watching }) => watching?.link);
  if (!link) return null;
  if (link !== 'online') return <Tag tone="warn">{link}</Tag>;
  return isRecording ? <Tag tone="bad">recording</Tag> : <Tag tone="good">live</Tag>;
}

const hasBroker = (): boolean => useBrokers.getState().chosen !== undefined;
const hasMessages = (): boolean => useTraffic.getState().received > 0;

const commands: Command[] = [
  {
    id: 'panel.traffic',
    title: 'Show the traffic',
    keys: ['alt+l'],
    menu: 'View',
    run: () => showPanel('traffic'),
  },
  {
    id: 'traffic.page',
    title: 'Open the traffic in a tab',
    run(): void {
      openPage('traffic');
      if (useLayout.getState().panelId === 'traffic') useLayout.setState({ panelOpen: false });
    },
  },
  {
    id: 'traffic.subscribe',
    title: 'Subscribe to the traffic',
    menu: 'Broker',
    enabled: () => hasBroker() && !isWatching(),
    run(): Promise<void> {
      showTraffic('messages');
      return subscribe();
    },
  },
  {
    id: 'traffic.stop',
    title: 'Stop the subscription',
    menu: 'Broker',
    enabled: isWatching,
    run: stop,
  },
  {
    id: 'traffic.pause',
    title: 'Pause or resume the list of messages',
    enabled: hasMessages,
    run: togglePause,
  },
  {
    id: 'traffic.clear',
    title: 'Clear the list of messages',
    enabled: hasMessages,
    run: () => api.traffic.clear(),
  },
  {
    id: 'traffic.record',
    title: 'Start or stop recording the traffic',
    enabled: isWatching,
    run: toggleRecording,
  },
  {
    id: 'traffic.shadow',
    title: 'Shadow run: try the drafts on live traffic',
    menu: 'Broker',
    run: () => showTraffic('shadow'),
  },
  {
    id: 'traffic.sparkplug',
    title: 'Show the Sparkplug nodes and their problems',
    menu: 'Broker',
    run: () => showTraffic('sparkplug'),
  },
  {
    id: 'messages.send',
    title: 'Send a message to the broker…',
    menu: 'Broker',
    enabled: hasBroker,
    run: () => askToSend(),
  },
  {
    id: 'messages.retained',
    title: 'Show the retained messages',
    menu: 'Broker',
    run: () => showTraffic('retained'),
  },
  { id: 'devices.start', title: 'Start the simulated devices', menu: 'Broker', run: startDevices },
  {
    id: 'devices.stop',
    title: 'Stop the simulated devices',
    enabled: () => useDevices.getState().running > 0,
    run: () => api.devices.stop(),
  },
];

export const trafficFeature: Feature = {
  manual: 'traffic',
  PlanPreview: ShadowStrip,
  start() {
    followTraffic();
    followDevices();
    rememberMessageForm();
  },
  panels: [{ id: 'traffic', title: 'Traffic', Badge, View: TrafficPanel }],
  pages: [{ id: 'traffic', icon: Activity, title: () => 'Traffic', View: TrafficPage }],
  commands,
};
