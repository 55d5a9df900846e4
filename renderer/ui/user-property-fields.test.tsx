// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { Controlled, renderView } from '../../test-support/render';
import { UserPropertyFields } from './user-property-fields';

test('properties are added, edited and removed by position, since names may repeat', async () => {
  const onChange = vi.fn();
  const { user } = renderView(
    <Controlled initial={[{ name: 'site', value: 'a' }]} onChange={onChange}>
      {(properties, change) => <UserPropertyFields properties={properties} onChange={change} />}
    </Controlled>,
  );
  await user.click(screen.getByRole('button', { name: 'Add a user property' }));
  await user.type(screen.getAllByLabelText('Property name')[1], 'site{Tab}b');
  expect(onChange).toHaveBeenLastCalledWith([
    { name: 'site', value: 'a' },
    { name: 'site', value: 'b' },
  ]);
  await user.click(screen.getAllByRole('button', { name: 'Remove the property' })[0]);
  expect(onChange).toHaveBeenLastCalledWith([{ name: 'site', value: 'b' }]);
  expect(screen.getByLabelText('Property value')).toHaveProperty('value', 'b');
});
