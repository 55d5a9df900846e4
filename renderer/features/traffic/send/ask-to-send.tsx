import { lazy } from 'react';
import { showDialog } from '../../../ui/dialog';
import { useBrokers } from '../../brokers';
import { useMessageForm, type MessageForm } from './message-form';

const SendForm = lazy(async () => ({ default: (await import('./send-form')).SendForm }));

/** Opens the publish tool for the chosen broker. Resolves when it is closed. */
export async function askToSend(fields: Partial<MessageForm> = {}): Promise<void> {
  const broker = useBrokers.getState().chosen;
  if (broker === undefined) return;
  useMessageForm.setState(fields);
  await showDialog(`Send a message to ${broker}`, (close) => <SendForm broker={broker} close={close} />, 600);
}
