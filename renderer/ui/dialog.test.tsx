// @vitest-environment happy-dom
import { act, screen, waitFor } from '@testing-library/react';
import { lazy, type ReactNode } from 'react';
import { expect, test } from 'vitest';
import { renderDialog, renderView } from '../../test-support/render';
import { showDialog } from './dialog';

const Fields = (): ReactNode => (
  <>
    <button>Help</button>
    <input aria-label="Fixed" disabled />
    <input aria-label="Name" />
    <input aria-label="Note" />
  </>
);

test('a dialog starts in its first field that takes input', async () => {
  await renderDialog(() => showDialog('New', () => <Fields />));
  expect(document.activeElement).toBe(screen.getByLabelText('Name'));
});

test('so does one whose body is loaded after it has opened', async () => {
  let load: (module: { default: typeof Fields }) => void;
  const Late = lazy(() => new Promise<{ default: typeof Fields }>((resolve) => (load = resolve)));
  await renderDialog(() => showDialog('New', () => <Late />));
  await act(async () => load({ default: Fields }));
  await waitFor(() => expect(document.activeElement).toBe(screen.getByLabelText('Name')));
});

test("one who moves on before the focus trap's timer has run is not sent back", async () => {
  renderView(null);
  act(() => void showDialog('New', () => <Fields />));
  act(() => screen.getByLabelText('Note').focus());
  await act(() => new Promise((resolve) => setTimeout(resolve)));
  expect(document.activeElement).toBe(screen.getByLabelText('Note'));
});
