// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { Controlled, renderView } from '../../../test-support/render';
import { PortInput } from './port-input';

test.each([
  ['8883', 8883, '8883'],
  ['{Backspace}', 0, ''],
  ['65536', 6553, '6553'],
  ['-1x.5', 15, '15'],
])('typing %s gives the port %d', async (keys, port, shown) => {
  const onChange = vi.fn();
  const { user } = renderView(
    <Controlled initial={1883} onChange={onChange}>
      {(value, change) => <PortInput label="MQTT port" port={value} onChange={change} />}
    </Controlled>,
  );
  const field = screen.getByLabelText('MQTT port');
  await user.clear(field);
  await user.keyboard(keys);
  expect(onChange).toHaveBeenLastCalledWith(port);
  expect(field).toHaveProperty('value', shown);
});
