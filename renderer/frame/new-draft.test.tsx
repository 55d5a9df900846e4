// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { readWorkspace } from '../../shared/workspace/workspace';
import { renderDialog, renderView } from '../../test-support/render';
import { useWorkspace } from '../workspace/store';
import { askForId, IdForm, newIdFault } from './new-draft';

beforeEach(() => useWorkspace.setState({ workspace: readWorkspace({ 'schemas/gps/schema.json': '{}' }) }));

const button = (name: string) => screen.getByRole('button', { name });

test('it suggests a free id, which typing replaces', async () => {
  const { user, closed } = await renderDialog(() => askForId('New schema', 'schema', 'gps'));
  expect(screen.getByLabelText('Id')).toHaveProperty('value', 'gps-2');
  await user.keyboard('speed{Enter}');
  expect(await closed).toBe('speed');
});

test.each([
  ['gps', 'There is a schema with this id already.'],
  [' ', 'Give it an id.'],
  ['a/b', /^A broker would refuse this id/],
])('the id %j is refused with its reason', async (id, description) => {
  const { fill } = renderView(<IdForm kind="schema" suggested="new" close={vi.fn()} />);
  await fill(screen.getByLabelText('Id'), id);
  expect(screen.getByRole('textbox', { description })).toBeDefined();
  expect(button('Create')).toHaveProperty('disabled', true);
});

test('a test may have an id that a broker would refuse', async () => {
  const close = vi.fn();
  const { user } = renderView(<IdForm kind="test" suggested="too hot!" close={close} />);
  await user.click(button('Create'));
  expect(close).toHaveBeenCalledExactlyOnceWith('too hot!');
});

test("in a rename, the draft's own id is no error and nothing to submit", () => {
  renderView(<IdForm kind="schema" suggested="gps" own="gps" action="Rename" close={vi.fn()} />);
  expect(screen.queryByText(/already/)).toBeNull();
  expect(button('Rename')).toHaveProperty('disabled', true);
});

test("a policy's id may hold a declared name, and an environment's must be its file's name", () => {
  useWorkspace.setState({
    workspace: readWorkspace({ 'environments/stg.json': '{"values": {"site": "a"}}' }),
  });
  expect(newIdFault('policy', 'gps-{{site}}')).toBeUndefined();
  expect(newIdFault('policy', 'gps-{{other}}')).toContain('A broker would refuse');
  expect(newIdFault('schema', 'gps-{{site}}')).toContain('A broker would refuse');
  expect(newIdFault('environment', 'STG')).toContain('already');
  expect(newIdFault('environment', 'eu west')).toContain('It names a file');
});
