import { Button, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { attempt } from '../../ui/notify';
import { QosSelect } from '../../ui/qos-select';
import { stop, subscribe, useTraffic, useTrafficView } from './store';

/** Enter subscribes anew to what is typed, also while subscribed. */
export function SubscribeForm(): ReactNode {
  const filters = useTrafficView((view) => view.filters);
  const qos = useTrafficView((view) => view.qos);
  const isSubscribing = useTrafficView((view) => view.isSubscribing);
  const isOn = useTraffic(({ watching }) => watching !== undefined) || isSubscribing;
  return (
    <>
      <TextInput
        aria-label="Topic filters"
        title="Topic filters, with commas between them"
        placeholder="#"
        flex="0 1 190px"
        miw={70}
        spellCheck={false}
        classNames={{ input: 'mono' }}
        value={filters}
        onChange={(event) => useTrafficView.setState({ filters: event.currentTarget.value })}
        onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && void subscribe()}
      />
      <QosSelect
        aria-label="Highest QoS"
        title="The highest QoS to receive. Below 2, a message may not show its publisher's."
        disabled={isOn}
        value={qos}
        onChange={(highest) => useTrafficView.setState({ qos: highest })}
      />
      <Button
        flex="none"
        w={88}
        px={0}
        variant={isOn ? 'default' : 'filled'}
        onClick={() => attempt(isOn ? stop : subscribe)}
      >
        {isOn ? 'Stop' : 'Subscribe'}
      </Button>
    </>
  );
}
