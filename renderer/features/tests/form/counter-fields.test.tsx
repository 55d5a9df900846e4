// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { Controlled, renderView } from '../../../../test-support/render';
import { CounterFields } from './counter-fields';

test('a name that passes through another one overwrites nothing, and stays as it is typed', async () => {
  const onChange = vi.fn();
  const { user, fill } = renderView(
    <Controlled initial={{ bad: 2 }} onChange={onChange}>
      {(value, set) => <CounterFields binding={{ value, set, at: () => ({}) }} />}
    </Controlled>,
  );
  await user.click(screen.getByRole('button', { name: 'Add a counter' }));
  const name = screen.getAllByLabelText('Counter')[1];
  await user.type(name, 'bad');
  expect(screen.getByRole('alert').textContent).toBe('Not applied yet: "bad" is listed twice.');
  await user.type(name, 'ges');
  await fill(screen.getAllByLabelText('Goes up by')[1], '-');
  expect(screen.getByRole('alert').textContent).toBe('Not applied yet: "badges" needs a number.');
  await user.keyboard('3');
  expect(onChange.mock.calls.every(([counters]) => counters.bad === 2)).toBe(true);
  expect(onChange).toHaveBeenLastCalledWith({ bad: 2, badges: -3 });
});
