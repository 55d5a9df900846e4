// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { renderView } from '../../../../test-support/render';
import { stubHost } from '../../../../test-support/stub-host';
import { useMessageForm, type MessageForm } from './message-form';
import { SendForm } from './send-form';

function setUp(form: Partial<MessageForm> = {}) {
  const send = vi.fn().mockResolvedValue({ outcome: 'accepted' });
  const close = vi.fn();
  stubHost({ messages: { send } });
  useMessageForm.setState({ ...useMessageForm.getInitialState(), ...form });
  return { ...renderView(<SendForm broker="Plant" close={close} />), send, close };
}

const field = (label: string) => screen.getByLabelText(label);
const sendButton = () => screen.getByRole('button', { name: 'Send' });

test('a message needs a topic, goes with Ctrl+Enter, and the form stays open for the next', async () => {
  const { user, fill, send, close } = setUp({ userProperties: [{ name: '', value: '' }] });
  expect(sendButton()).toHaveProperty('disabled', true);
  await fill(field('Topic'), 'plant/boiler');
  await user.click(field('Retain'));
  expect(screen.getByText('An empty payload removes the retained message.')).toBeDefined();
  await fill(field('Payload'), '21.5');
  await user.keyboard('{Control>}{Enter}{/Control}');
  expect((await screen.findByRole('status')).textContent).toBe('The broker accepted the message.');
  expect(send.mock.calls).toMatchObject([
    [
      {
        broker: 'Plant',
        message: { topic: 'plant/boiler', payload: '21.5', qos: 1, retain: true, userProperties: [] },
      },
    ],
  ]);
  expect(close).not.toHaveBeenCalled();
});

test("the broker's refusal is an alert", async () => {
  const { user, send } = setUp({ topic: 'a' });
  send.mockResolvedValue({ outcome: 'refused', reason: 'not authorized' });
  await user.click(sendButton());
  expect((await screen.findByRole('alert')).textContent).toBe(
    'The broker refused the message: not authorized.',
  );
});

test.each([
  [{ notation: 'base64', payload: '%%' }, 'The payload is not base64.'],
  [{ expiry: '1.5' }, 'The expiry must be a whole number of seconds.'],
] as const)('%j is not sent', async (form, message) => {
  const { user, send } = setUp({ topic: 'a', ...form });
  await user.click(sendButton());
  expect((await screen.findByRole('alert')).textContent).toBe(message);
  expect(send).not.toHaveBeenCalled();
});

test.each([
  [{}, false],
  [{ clientId: 'sensor-7' }, true],
])('with %j, the further properties are open: %s', (form, isOpen) => {
  setUp(form);
  expect(field('Client id').closest('details').open).toBe(isOpen);
});
