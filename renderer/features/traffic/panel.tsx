import { SegmentedControl, Stack } from '@mantine/core';
import { Maximize2, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand } from '../../frame/commands';
import { Banner } from '../../ui/banner';
import { IconButton } from '../../ui/small-button';
import { chosenConnection, useBrokers } from '../brokers';
import { LiveSessions } from '../sparkplug';
import { Footer } from './footer';
import { MessagesControls } from './messages/controls';
import { MessagesView } from './messages/view';
import { NoBroker, NoMessages } from './nothing-yet';
import { RetainedControls, RetainedView } from './retained/retained-view';
import { ShadowView } from './shadow/live-view';
import { useTraffic, useTrafficView, type TrafficView } from './store';
import { SubscribeForm } from './subscribe-form';
import classes from './traffic.module.css';

const tabs: { value: TrafficView['tab']; label: string }[] = [
  { value: 'messages', label: 'Messages' },
  { value: 'shadow', label: 'Shadow run' },
  { value: 'sparkplug', label: 'Sparkplug' },
  { value: 'retained', label: 'Retained' },
];

function Trouble(): ReactNode {
  const refusal = useTrafficView(({ failure }) => failure);
  const failure = useTraffic(({ watching }) => watching?.failure);
  const isComingBack = useTraffic(({ watching }) => watching?.link === 'reconnecting');
  if (isComingBack)
    return <Banner tone="warn">{failure} Trying again. What is published meanwhile is missed.</Banner>;
  return (refusal ?? failure) && <Banner tone="bad">{refusal ?? failure}</Banner>;
}

function SparkplugView(): ReactNode {
  const round = useTraffic((state) => state.round);
  const skipped = useTraffic((state) => state.skipped);
  const showTopic = (topic: string): void => useTrafficView.setState({ tab: 'messages', topic, search: '' });
  return <LiveSessions round={round} skipped={skipped} showTopic={showTopic} />;
}

function Traffic({ children }: { children?: ReactNode }): ReactNode {
  const connection = useBrokers(chosenConnection);
  const tab = useTrafficView((view) => view.tab);
  const hasMessages = useTraffic(({ received }) => received > 0);
  const round = useTraffic((state) => state.round);
  if (!connection?.mqtt.length) return <NoBroker connection={connection} />;
  const Live = !hasMessages
    ? NoMessages
    : tab === 'shadow'
      ? ShadowView
      : tab === 'sparkplug'
        ? SparkplugView
        : MessagesView;
  return (
    <Stack h="100%" gap={0} className={classes.traffic}>
      <div className={classes.bar}>
        <SegmentedControl
          aria-label="View"
          flex="none"
          data={tabs}
          value={tab}
          onChange={(value) => useTrafficView.setState({ tab: value })}
        />
        {tab === 'retained' ? <RetainedControls broker={connection.name} /> : <SubscribeForm />}
        {tab === 'retained' ? (
          <span style={{ flex: 1 }} />
        ) : (
          <MessagesControls hasList={tab === 'messages'} />
        )}
        <IconButton label="Send a message…" run={() => runCommand('messages.send')}>
          <Send />
        </IconButton>
        {children}
      </div>
      {tab !== 'retained' && <Trouble />}
      <div className={classes.body}>
        {tab === 'retained' ? <RetainedView broker={connection.name} /> : <Live key={round} />}
      </div>
      <Footer connection={connection} />
    </Stack>
  );
}

export const TrafficPage = (): ReactNode => <Traffic />;

export const TrafficPanel = (): ReactNode => (
  <Traffic>
    <IconButton label="Open in a tab" run={() => runCommand('traffic.page')}>
      <Maximize2 />
    </IconButton>
  </Traffic>
);
