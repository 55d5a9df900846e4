import { expect, test } from './support/app';
import { schemaFile, showFile } from './support/schemas';

const start = `{
\t"$schema": "http://json-schema.org/draft-07/schema#",
\t"x-owner": { "id": 12345678901234567890, "scale": 1.0 },
\t"type": "object",
\t"required": ["id"],
\t"properties": {}
}
`;

const recording = Array.from({ length: 10 }, (_, n) => ({
  topic: n < 8 ? `rooms/${n}` : 'doors/1',
  payload: JSON.stringify({ id: n === 0 ? undefined : 'a', celsius: 10 * n }),
}));

test('a schema is written in Fields, with a sample and the refused share beside it', async ({
  app,
  page,
}) => {
  const validators = [
    { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId: 'room', version: 'latest' }] } },
  ];
  await app.open({
    'schemas/room/meta.json': { id: 'room' },
    'schemas/room/schema.json': start,
    'policies/rooms.json': { id: 'rooms', matching: { topicFilter: 'rooms/+' }, validation: { validators } },
    '.sluice/captures/monday.jsonl': recording.map((each) => JSON.stringify(each)).join('\n'),
  });
  await app.openDraft('Schemas', 'room');
  const { keyboard } = page;
  const tree = page.getByRole('tree', { name: 'Fields' });
  const control = (name: string) => page.getByLabel(name, { exact: true });
  const stored = () => JSON.parse(app.read('schemas/room/schema.json'));
  const share = page.getByRole('status', { name: 'Refused share' });
  await expect(share).toContainText('12.5% refused: 1 of 8 messages');

  await tree.getByRole('treeitem', { name: 'id: not declared, required' }).click();
  await page.getByRole('button', { name: 'Declare it' }).click();
  await control('Type').selectOption('string');
  await keyboard.press('Alt+a');
  await expect(control('Name')).toBeFocused();
  await keyboard.type('id');
  await expect(page.getByText('There is already a field "id" here.')).toBeVisible();
  await control('Name').fill('celsius');
  await keyboard.press('Enter');
  await control('Type').selectOption('number');
  await control('Maximum').pressSequentially('45.5');
  await expect(share).toContainText('3 (37.5%) newly refused since it was opened');
  const traffic = page.getByRole('region', { name: 'Recorded traffic' });
  await traffic.getByText('celsius is above the maximum of 45.5').click();
  await expect(traffic).toContainText('Line 6, on rooms/5');
  await expect(page.getByRole('region', { name: 'Live sample' })).toContainText('"celsius"');

  // The 4 and the 46 on the way leave no trace, and the entry outlasts a look at the JSON.
  await control('Minimum').pressSequentially('460');
  await expect(page.getByText('The minimum, 460, is above the maximum, 45.5.')).toBeVisible();
  await app.expectAccessible();
  await keyboard.press('Alt+j');
  await expect.poll(schemaFile(page).text).toContain('"maximum": 45.5');
  expect(await schemaFile(page).text()).not.toContain('minimum');
  await keyboard.press('Alt+j');
  await expect(control('Minimum')).toHaveValue('460');
  await control('Minimum').fill('-40');

  await tree.getByRole('treeitem', { name: /^id/ }).click();
  await control('Add an allowed value').fill('7');
  await keyboard.press('Enter');
  await control('Type').selectOption('object');
  await expect(page.getByRole('alert').filter({ hasText: 'Removed' })).toContainText('the allowed value "7"');
  await tree.press('ArrowDown');
  await tree.press('Alt+ArrowRight');
  await expect(page.getByRole('group', { name: 'Field id.celsius' })).toBeVisible();
  await expect
    .poll(() => app.read('schemas/room/schema.json'))
    .toBe(
      start.replace(
        '{}',
        `{
\t\t"id": {
\t\t\t"type": "object",
\t\t\t"properties": {
\t\t\t\t"celsius": {
\t\t\t\t\t"type": "number",
\t\t\t\t\t"maximum": 45.5,
\t\t\t\t\t"minimum": -40
\t\t\t\t}
\t\t\t}
\t\t}
\t}`,
      ),
    );

  await tree.press('Delete');
  await expect.poll(() => stored().properties.id.properties).toEqual({});
  await showFile(page, 'schema.json');
  await schemaFile(page).input.press('ControlOrMeta+z');
  await expect.poll(() => stored().properties.id.properties).toHaveProperty('celsius');

  // A name that is still being typed counts when the next field is added, and Escape drops one.
  await showFile(page, 'Fields');
  await tree.getByRole('treeitem', { name: /^celsius/ }).click();
  await keyboard.press('F2');
  await keyboard.type('kelvin');
  await keyboard.press('Alt+a');
  await keyboard.type('dropped');
  await keyboard.press('Escape');
  await keyboard.press('Escape');
  await expect(tree).toBeFocused();
  await expect.poll(() => Object.keys(stored().properties.id.properties)).toEqual(['kelvin', 'field']);

  await showFile(page, 'schema.json');
  await schemaFile(page).fill('{\n"type": }');
  await showFile(page, 'Fields');
  await expect(page.getByText('line 2, column 9')).toBeVisible();
});
