import { ActionIcon, CloseButton, Menu } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MessageDetail } from '../../../../shared/api/traffic';
import { payloadFields } from '../../../../shared/mqtt/message';
import { eventJsonOf, eventOf } from '../../../../shared/traffic/message';
import { showDialog } from '../../../ui/dialog';
import { attempt } from '../../../ui/notify';
import { SmallButton } from '../../../ui/small-button';
import { openInRun, saveAsTest } from '../../run';
import { askToSend } from '../send/ask-to-send';
import { formOf } from '../send/message-form';
import { InferForm } from './infer-form';

const copy = (text: string): void => attempt(() => navigator.clipboard.writeText(text));

export function MessageActions({
  detail,
  onClose,
}: {
  detail: MessageDetail;
  onClose: () => void;
}): ReactNode {
  const { message, reading } = detail;
  const [payload = ''] = Object.values(payloadFields(message.payload));
  const infer = (): Promise<void> =>
    showDialog('Infer a schema', (close) => <InferForm topic={message.topic} close={close} />, 560);
  return (
    <>
      <SmallButton run={() => openInRun('the traffic', [eventOf(message)])}>Open in Run</SmallButton>
      <SmallButton run={() => saveAsTest([{ ...eventJsonOf(message), timestamp: undefined }])}>
        Save as test
      </SmallButton>
      <SmallButton run={infer}>Infer a schema…</SmallButton>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon aria-label="More actions">
            <Ellipsis />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => attempt(() => askToSend(formOf(message)))}>Send again…</Menu.Item>
          <Menu.Item onClick={() => copy(message.topic)}>Copy the topic</Menu.Item>
          <Menu.Item onClick={() => copy(reading?.decoded ?? payload)}>Copy the payload</Menu.Item>
          <Menu.Item onClick={() => copy(JSON.stringify(eventJsonOf(message)))}>Copy as an event</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <CloseButton size="sm" ml="auto" aria-label="Close the message" onClick={onClose} />
    </>
  );
}
