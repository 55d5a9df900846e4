// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { beforeEach, expect, test } from 'vitest';
import { renderDialog } from '../../../test-support/render';
import { askForOptions } from './options-dialog';
import { useSandbox } from './store';

const initial = useSandbox.getInitialState();
beforeEach(() => useSandbox.setState(initial));

const field = (label: string) => screen.getByLabelText(label);
const submit = () => screen.getByRole('button', { name: 'Use these' });

test('a listener starts on its usual port, and only one with TLS asks for certificates', async () => {
  const { user, fill } = await renderDialog(askForOptions);
  expect(field('TLS port')).toHaveProperty('disabled', true);
  await user.click(field('WebSocket'));
  expect(screen.queryByLabelText('Certificate (PEM)')).toBeNull();
  await user.click(field('TLS'));
  await fill(field('TLS port'), '');
  await fill(field('Certificate (PEM)'), '/etc/broker.pem');
  await user.click(submit());
  expect(screen.queryByRole('dialog')).toBeNull();
  expect(useSandbox.getState().settings).toEqual({
    ...initial.settings,
    wsPort: 8000,
    tlsPort: 0,
    cert: '/etc/broker.pem',
  });
});

test('a limit that is out of range is named, and nothing is stored', async () => {
  const { user, fill } = await renderDialog(askForOptions);
  await fill(field('Receive maximum'), '70000');
  await user.click(submit());
  expect(screen.getByRole('alert').textContent).toMatch(/^Receive maximum is not valid\..*65535/);
  expect(useSandbox.getState().settings).toBe(initial.settings);
});

test('the cap on keep-alive and the denied filters are stored, once each filter is valid', async () => {
  const { user, fill } = await renderDialog(askForOptions);
  await fill(field('Longest keep-alive, seconds'), '60');
  await fill(field('Filters denied to anonymous subscribers'), 'a/#/b');
  await user.click(submit());
  expect(screen.getByRole('alert').textContent).toMatch(/^The filter "a\/#\/b" is not valid/);
  await fill(field('Filters denied to anonymous subscribers'), 'a/#\n\nb c\n');
  await user.click(submit());
  expect(useSandbox.getState().settings).toMatchObject({ maxKeepAlive: 60, denySubscribe: ['a/#', 'b c'] });
});
