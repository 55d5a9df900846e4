import { Group, Text, Textarea, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { ClientReport } from '../../../shared/broker/clients';
import { Failure } from '../../../shared/failure';
import type { Qos, UserProperty } from '../../../shared/mqtt/message';
import { splitShared } from '../../../shared/mqtt/shared-filter';
import { exampleTopic } from '../../../shared/mqtt/topic';
import { quote, sentence } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { notify } from '../../ui/notify';
import { QosSelect } from '../../ui/qos-select';
import { UserPropertyFields } from '../../ui/user-property-fields';

function MessageForm({ report, close }: { report: ClientReport; close: () => void }): ReactNode {
  const { id: clientId, session, subscriptions } = report;
  const [topic, setTopic] = useState(
    exampleTopic(splitShared(subscriptions[0]?.topicFilter ?? '').topicFilter),
  );
  const [payload, setPayload] = useState('');
  const [qos, setQos] = useState<Qos>(1);
  const [userProperties, setUserProperties] = useState<UserProperty[]>([]);

  async function send(): Promise<void> {
    const { outcome, reason, isSubscribed } = await api.sandbox.publishTo({
      clientId,
      topic,
      payload,
      qos,
      userProperties,
    });
    if (outcome !== 'delivered')
      throw new Failure(sentence(`A policy stopped it${reason ? `: ${reason}` : ''}`));
    if (!isSubscribed)
      throw new Failure(`It was not sent, as no subscription of ${quote(clientId)} matches.`);
    notify(
      session?.connected
        ? `Sent to ${quote(clientId)}.`
        : `${quote(clientId)} is offline. Above QoS 0, the message waits for it.`,
    );
    close();
  }

  return (
    <DialogForm action="Send" disabled={!topic} onSubmit={send} onCancel={close}>
      <Text size="xs" c="dimmed">
        It passes the data policies, and goes to {quote(clientId)} alone, if one of its subscriptions matches.
      </Text>
      <Group gap={6} align="flex-end" wrap="nowrap">
        <TextInput
          flex={1}
          label="Topic"
          data-autofocus
          value={topic}
          onChange={(event) => setTopic(event.currentTarget.value)}
        />
        <QosSelect value={qos} onChange={setQos} />
      </Group>
      <Textarea
        label="Payload"
        rows={5}
        classNames={{ input: 'mono' }}
        value={payload}
        onChange={(event) => setPayload(event.currentTarget.value)}
      />
      <UserPropertyFields properties={userProperties} onChange={setUserProperties} />
    </DialogForm>
  );
}

export const askForMessage = (report: ClientReport): Promise<void> =>
  showDialog('Send a message to one client', (close) => (
    <MessageForm report={report} close={() => close()} />
  ));
