// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { limits } from '../../../shared/settings/limits';
import { renderView } from '../../../test-support/render';
import { NumberSetting } from './number-setting';

function setUp() {
  const onChange = vi.fn();
  const view = renderView(
    <NumberSetting limit={limits.trafficMessages} value={undefined} onChange={onChange} />,
  );
  return { ...view, onChange, field: screen.getByRole('textbox') };
}

test('the numbers on the way to the one that is meant are never applied', async () => {
  const { user, field, onChange } = setUp();
  await user.clear(field);
  await user.type(field, '200,000{Enter}{ArrowDown}');
  expect(onChange.mock.calls).toEqual([[200_000], [199_999]]);
});

test.each(['', '99', '1000001', '1,5', '150.5', '1e4', '-200'])(
  '%j is refused, with the range',
  async (text) => {
    const { user, fill, field, onChange } = setUp();
    await fill(field, text);
    await user.tab();
    expect(screen.getByRole('alert').textContent).toBe(
      'Use a whole number from 100 to 1,000,000. It stays at 50,000.',
    );
    expect(onChange).not.toHaveBeenCalled();
  },
);
