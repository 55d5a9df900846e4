// @vitest-environment happy-dom
import { act, screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { renderView } from '../../test-support/render';
import { DialogForm } from './dialog-form';

function setUp({ onSubmit = vi.fn(), disabled = false } = {}) {
  const onCancel = vi.fn();
  const { user } = renderView(
    <DialogForm action="Save" {...{ disabled, onSubmit, onCancel }}>
      <input aria-label="Name" />
    </DialogForm>,
  );
  return { user, onSubmit, onCancel, name: screen.getByLabelText('Name') };
}

test('Enter submits once, however often it is pressed while the action runs', async () => {
  let finish: () => void;
  const { user, onSubmit, name } = setUp({
    onSubmit: vi.fn(() => new Promise<void>((done) => (finish = done))),
  });
  await user.type(name, '{Enter}{Enter}');
  expect(onSubmit).toHaveBeenCalledOnce();
  await act(async () => finish());
  await user.type(name, '{Enter}');
  expect(onSubmit).toHaveBeenCalledTimes(2);
});

test('an error is shown beside what was typed, until the next attempt', async () => {
  const { user, name } = setUp({ onSubmit: vi.fn().mockRejectedValueOnce(new Error('The disk is full.')) });
  await user.type(name, 'gps{Enter}');
  expect((await screen.findByRole('alert')).textContent).toBe('The disk is full.');
  expect(name).toHaveProperty('value', 'gps');
  await user.click(screen.getByRole('button', { name: 'Save' }));
  expect(screen.queryByRole('alert')).toBeNull();
});

test('a disabled form can only be cancelled, and the click is not taken for a result', async () => {
  const { user, onSubmit, onCancel, name } = setUp({ disabled: true });
  await user.type(name, '{Enter}');
  await user.click(screen.getByRole('button', { name: 'Save' }));
  await user.click(screen.getByRole('button', { name: 'Cancel' }));
  expect(onSubmit).not.toHaveBeenCalled();
  expect(onCancel).toHaveBeenCalledExactlyOnceWith();
});
