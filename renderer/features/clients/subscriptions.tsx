import { ActionIcon, Button, Group, Text, TextInput } from '@mantine/core';
import { X } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { subscriptionOptions } from '../../../shared/broker/client-words';
import type { ClientSubscription } from '../../../shared/broker/clients';
import { messageOf } from '../../../shared/failure';
import type { Qos } from '../../../shared/mqtt/message';
import { countOf } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { attempt } from '../../ui/notify';
import { QosSelect } from '../../ui/qos-select';
import classes from './clients.module.css';

const maxShown = 200;

function AddForm({ clientId, onAdded }: { clientId: string; onAdded: () => void }): ReactNode {
  const [filter, setFilter] = useState('');
  const [qos, setQos] = useState<Qos>(1);
  const [failure, setFailure] = useState<string>();

  async function add(event: FormEvent): Promise<void> {
    event.preventDefault();
    const fault = await api.sandbox
      .addSubscription({ clientId, filter, qos })
      .then(() => undefined, messageOf);
    setFailure(fault);
    if (fault) return;
    setFilter('');
    onAdded();
  }

  return (
    <Group
      component="form"
      gap={6}
      mt={4}
      wrap="nowrap"
      align="flex-start"
      onSubmit={(event) => void add(event)}
    >
      <TextInput
        flex={1}
        aria-label="Topic filter"
        placeholder="Topic filter"
        value={filter}
        error={failure}
        onChange={(event) => setFilter(event.currentTarget.value)}
      />
      <QosSelect value={qos} onChange={setQos} />
      <Button type="submit" variant="default" flex="none" disabled={!filter}>
        Add
      </Button>
    </Group>
  );
}

interface Props {
  clientId: string;
  subscriptions: readonly ClientSubscription[];
  /** Given where they can be changed, which is on the sandbox. */
  onChange?: () => void;
}

export function Subscriptions({ clientId, subscriptions, onChange }: Props): ReactNode {
  const remove = (filter: string): void =>
    attempt(() => api.sandbox.removeSubscription({ clientId, filter }).then(onChange));
  return (
    <div>
      {subscriptions.slice(0, maxShown).map((subscription) => (
        <div key={subscription.topicFilter} className={classes.row}>
          <span className="mono" style={{ flex: 1 }}>
            {subscription.topicFilter}
          </span>
          <span className="dimmed">{subscriptionOptions(subscription)}</span>
          {onChange && (
            <ActionIcon
              aria-label={`Remove ${subscription.topicFilter}`}
              onClick={() => remove(subscription.topicFilter)}
            >
              <X />
            </ActionIcon>
          )}
        </div>
      ))}
      <Text size="xs" c="dimmed">
        {subscriptions.length === 0 && 'It subscribes to nothing.'}
        {subscriptions.length > maxShown &&
          `And ${countOf(subscriptions.length - maxShown, 'other')}, which "sluice clients show" lists.`}
      </Text>
      {onChange && <AddForm clientId={clientId} onAdded={onChange} />}
    </div>
  );
}
