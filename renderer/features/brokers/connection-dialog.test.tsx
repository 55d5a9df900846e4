// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import type { Connection } from '../../../shared/broker/connection';
import { renderDialog } from '../../../test-support/render';
import { stubHost } from '../../../test-support/stub-host';
import { queryClient } from '../../host/query-client';
import { addConnection, editConnection } from './connection-dialog';

const plant: Connection = { name: 'Plant', rest: 'http://plant.test:8888/', mqtt: [], auth: 'none' };

async function open(existing?: Connection) {
  const save = vi.fn().mockResolvedValue({});
  const connect = vi.fn();
  const secrets = vi.fn().mockResolvedValue({ vault: 'run', sources: {} });
  stubHost({ connections: { save, secrets }, brokers: { connect } });
  const view = await renderDialog(() => (existing ? editConnection(existing) : addConnection()));
  const showTab = (name: string) => view.user.click(screen.getByRole('tab', { name }));
  return { ...view, save, connect, showTab };
}

const field = (label: string) => screen.getByLabelText(label);
const button = (name: string) => screen.getByRole('button', { name });

test('a new connection needs an address to be tested, and a name to be saved and connected', async () => {
  const { user, fill, save, connect } = await open();
  expect(button('Test connection')).toHaveProperty('disabled', true);
  await fill(field('MQTT addresses'), 'mqtt://a.test\nmqtt://b.test');
  expect(button('Test connection')).toHaveProperty('disabled', false);
  expect(button('Connect')).toHaveProperty('disabled', true);
  await fill(field('Name'), ' Plant ');
  await user.click(button('Connect'));
  await vi.waitFor(() => expect(connect).toHaveBeenCalledExactlyOnceWith({ name: 'Plant' }));
  expect(save.mock.lastCall[0].connection).toMatchObject({
    name: 'Plant',
    mqtt: ['mqtt://a.test', 'mqtt://b.test'],
  });
});

test("a proxy's password is saved apart from its address, and is in no query key", async () => {
  const { user, fill, showTab, save, connect, closed } = await open(plant);
  await showTab('Proxy');
  await user.selectOptions(screen.getByRole('combobox', { name: 'Proxy' }), 'This one');
  await fill(field('Proxy address'), 'http://proxy.test:3128');
  expect(screen.queryByLabelText('Proxy password')).toBeNull();
  await fill(field('Proxy user name'), 'ann@plant');
  await fill(field('Proxy password'), 'hush');
  await screen.findByText(/There is no keychain here/);
  expect(
    JSON.stringify(
      queryClient
        .getQueryCache()
        .getAll()
        .map(({ queryKey }) => queryKey),
    ),
  ).not.toContain('hush');
  await user.click(button('Save'));
  await closed;
  expect(save.mock.lastCall[0]).toMatchObject({
    connection: { proxy: 'http://ann%40plant@proxy.test:3128/' },
    secrets: { proxyPassword: 'hush' },
    replaces: 'Plant',
  });
  expect(connect).not.toHaveBeenCalled();
});

test('a saved proxy is shown in its fields, and survives a look at another choice', async () => {
  const { user, showTab } = await open({ ...plant, proxy: 'socks5://ann%40plant@proxy.test:1080' });
  await showTab('Proxy');
  const mode = screen.getByRole('combobox', { name: 'Proxy' });
  await user.selectOptions(mode, 'None');
  expect(screen.queryByLabelText('Proxy address')).toBeNull();
  await user.selectOptions(mode, 'This one');
  expect(field('Proxy address')).toHaveProperty('value', 'socks5://proxy.test:1080');
  expect(field('Proxy user name')).toHaveProperty('value', 'ann@plant');
});

test('the TLS settings say when no address uses them', async () => {
  const { showTab } = await open(plant);
  await showTab('TLS');
  expect(screen.getByText(/These apply once an address starts with/)).toBeDefined();
});

test('a refusal by the host keeps the dialog open', async () => {
  const { user, save } = await open(plant);
  save.mockRejectedValue(new Error('That name is taken.'));
  await user.click(button('Save'));
  expect((await screen.findByRole('alert')).textContent).toBe('That name is taken.');
  expect(field('Name')).toHaveProperty('value', 'Plant');
});
