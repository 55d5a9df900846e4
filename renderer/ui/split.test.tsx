// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { renderView } from '../../test-support/render';
import { Split } from './split';

const split = (side: 'left' | 'right' | 'bottom', shrunkTo?: number) => (
  <Split label="Resize" {...{ side, shrunkTo }} size={200} min={100} pane={<input aria-label="Pane" />}>
    <input aria-label="Rest" />
  </Split>
);

test.each([
  ['left', ['Pane', 'Rest']],
  ['right', ['Rest', 'Pane']],
  ['bottom', ['Rest', 'Pane']],
] as const)('a pane on the %s is read in the order %j', (side, order) => {
  renderView(split(side));
  expect(screen.getAllByRole('textbox').map((field) => field.getAttribute('aria-label'))).toEqual(order);
});

test('a collapsed pane keeps its content, and its handle leaves the tab order', async () => {
  const { user, rerender } = renderView(split('bottom'));
  await user.type(screen.getByLabelText('Pane'), 'typed');
  await user.tab({ shift: true });
  expect(document.activeElement).toBe(screen.getByRole('separator', { name: 'Resize' }));

  rerender(split('bottom', 33));
  expect(screen.getByLabelText('Pane')).toHaveProperty('value', 'typed');
  await user.click(screen.getByLabelText('Pane'));
  await user.tab({ shift: true });
  expect(document.activeElement).toBe(screen.getByLabelText('Rest'));
});
