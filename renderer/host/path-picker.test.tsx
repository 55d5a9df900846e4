// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { renderDialog } from '../../test-support/render';
import { stubHost } from '../../test-support/stub-host';
import { pickPath } from './path-picker';

const folders = {
  '/': { parent: null, entries: [{ kind: 'file', name: 'ca.pem', path: '/ca.pem' }] },
  '/home': {
    parent: '/',
    entries: [
      { kind: 'folder', name: 'plant', path: '/home/plant' },
      { kind: 'file', name: 'notes.txt', path: '/home/notes.txt' },
    ],
  },
  '/home/plant': { parent: '/home', entries: [] },
};

async function listFolder({ folder = '/home' }) {
  if (!folders[folder]) throw new Error(`${folder} does not exist.`);
  return { folder, ...folders[folder] };
}

function open(kind: 'file' | 'folder') {
  stubHost({ system: { info: vi.fn().mockResolvedValue({ native: false }), listFolder } });
  return renderDialog(() => pickPath({ title: 'Pick', kind }));
}

const button = (name: string) => screen.findByRole('button', { name });

test('a folder is picked from a list without files', async () => {
  const { user, closed } = await open('folder');
  const plant = await button('plant');
  expect(screen.queryByText('notes.txt')).toBeNull();
  await user.click(plant);
  await screen.findByText('No folders in here.');
  await user.click(await button('Choose'));
  expect(await closed).toBe('/home/plant');
});

test('a file needs a name, and one in the root folder gets a single slash', async () => {
  const { user, closed } = await open('file');
  await button('notes.txt');
  expect(await button('Choose')).toHaveProperty('disabled', true);
  await user.click(await button('Up one folder'));
  await user.click(await button('ca.pem'));
  expect(await button('Up one folder')).toHaveProperty('disabled', true);
  await user.click(await button('Choose'));
  expect(await closed).toBe('/ca.pem');
});

test('a folder that does not exist cannot be chosen', async () => {
  const { user, fill, closed } = await open('folder');
  await fill(await screen.findByLabelText('Folder'), '/gone');
  await user.keyboard('{Enter}');
  expect((await screen.findByRole('alert')).textContent).toBe('/gone does not exist.');
  await user.click(await button('Cancel'));
  expect(await closed).toBeUndefined();
});

test("the desktop app uses the system's dialog", async () => {
  stubHost({
    system: { info: vi.fn().mockResolvedValue({ native: true }), pickPath: async () => '/picked' },
  });
  expect(await pickPath({ title: 'Pick', kind: 'file' })).toBe('/picked');
});
