// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { renderView } from '../../test-support/render';
import { OptionSearch } from './option-list';

function setUp() {
  const picked = vi.fn();
  const options = [
    { title: 'Drop', detail: 'and log why' },
    { title: 'Audit log' },
    { title: 'Log' },
    { title: 'Redirect' },
  ].map((option) => ({ ...option, pick: () => picked(option.title) }));
  return { ...renderView(<OptionSearch label="Add a step" options={options} />), picked };
}

const titles = () => screen.queryAllByRole('option').map(({ textContent }) => textContent.trim());

test('typing ranks the exact title first and a match in the detail last', async () => {
  const { user, picked } = setUp();
  await user.keyboard('{ArrowDown}log');
  expect(titles()).toEqual(['Log', 'Audit log', 'Drop and log why']);
  await user.keyboard('{Enter}');
  expect(picked).toHaveBeenCalledExactlyOnceWith('Log');
});

test('the arrow keys wrap around, and the field names the active option', async () => {
  const { user } = setUp();
  await user.keyboard('{ArrowUp}');
  const active = screen.getByRole('option', { name: 'Redirect', selected: true });
  expect(screen.getByRole('combobox').getAttribute('aria-activedescendant')).toBe(active.id);
  await user.keyboard('{ArrowDown}');
  expect(screen.getByRole('option', { selected: true }).textContent).toMatch(/^Drop/);
});

test('a click picks an option and leaves the focus in the field', async () => {
  const { user, picked } = setUp();
  await user.click(screen.getByRole('option', { name: 'Redirect' }));
  expect(picked).toHaveBeenCalledExactlyOnceWith('Redirect');
  expect(document.activeElement).toBe(screen.getByRole('combobox'));
});

test('with no match, it says so and Enter picks nothing', async () => {
  const { user, picked } = setUp();
  await user.keyboard('zz{Enter}');
  expect(screen.getByRole('status').textContent).toMatch(/^Nothing/);
  expect(screen.getByRole('combobox', { expanded: false })).toBeDefined();
  expect(picked).not.toHaveBeenCalled();
});
