import { join } from 'node:path';
import { gpsPolicy, gpsSchema } from '../test-support/gps';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';
import { designer } from './support/designer';
import { pickFromMenu, pickItem } from './support/menus';
import { publishing } from './support/publishing';

test('typing, focus, order and a change of broker or workspace hold no surprises', async ({ app, page }) => {
  const broker = publishing(page);
  const payload = codeEditor(page, 'Payload');
  const result = page.getByRole('region', { name: 'Result' });
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const policy = (id: string) => [`policies/${id}.json`, gpsPolicy({ id, topicFilter: `${id}/+` })];
  await app.open({
    'schemas/gps/schema.json': gpsSchema,
    ...Object.fromEntries(['p1', 'p10', 'p2'].map(policy)),
    'tests/north.json': {
      id: 'north',
      steps: [{ event: { topic: 'p1/north', payload: '{}' }, expect: { outcome: 'dropped' } }],
    },
    '.sluice/captures/monday.jsonl': '{"topic": "p1/a", "payload": "{}"}\n',
  });

  await test.step('drafts are listed as people count', async () => {
    await expect(page.getByRole('tree', { name: 'Drafts' })).toContainText(/p1\s*p2\s*p10/);
  });

  await test.step('what is typed over a selection stands', async () => {
    await expect.poll(payload.text).toContain('latitude');
    await payload.input.press('ControlOrMeta+a');
    await page.keyboard.type('{"latitude": 120, "tags": ["a"');
    await expect.poll(payload.text).toBe('{"latitude": 120, "tags": ["a"');
  });

  await test.step('a dialog that is loaded on demand starts in its first field', async () => {
    await pickFromMenu(page, 'File', 'New schema');
    await expect(page.getByRole('dialog').getByRole('textbox').first()).toBeFocused();
    await page.keyboard.press('Escape');
  });

  await test.step('"Use the sandbox" leaves a broker that has only MQTT', async () => {
    const { mqtt } = await broker.startSandbox();
    await click('Add a broker');
    await page.getByLabel('Name', { exact: true }).fill('Plain');
    await page.getByLabel('MQTT addresses').fill(mqtt);
    await click('Connect');
    await expect(broker.statusBar).toContainText('Plain');
    await broker.review();
    await app.showPanel('Run');
    await click('Use the sandbox');
    await expect(broker.changes).toHaveCount(4);
  });

  await test.step('an editor outlives a diff', async () => {
    await expect(page.getByRole('region', { name: 'Change' })).toContainText('latitude');
    await broker.publish('4 changes');
    await expect(page.getByText('There is nothing to publish')).toBeVisible();
    await expect(payload.errors).not.toHaveCount(0);
    await payload.input.press('F8');
    await expect(payload.frame.locator('.marker-widget')).toBeAttached();
    await page.keyboard.press('Escape');
  });

  await test.step('Replay starts among the recordings', async () => {
    await pickFromMenu(page, 'File', 'Replay a capture');
    await app.pickFile('monday.jsonl');
    await expect(page.getByRole('tabpanel', { name: 'Replay' })).toContainText(/dropped/i);
  });

  await test.step('another workspace starts afresh', async () => {
    await page.getByRole('tree', { name: 'Drafts' }).getByText('north').click({ button: 'right' });
    await pickItem(page, 'Open in Run');
    await expect(result).toContainText('Back to your own messages');
    const retained = page.getByRole('radio', { name: 'Retained' });
    await app.showPanel('Traffic');
    await page.getByRole('radiogroup').getByText('Retained').click();
    await expect(retained).toBeChecked();
    const other = join(app.home, 'other');
    writeFiles(other, {
      'sluice.json': { formatVersion: 1, name: 'Other' },
      'schemas/gps/schema.json': gpsSchema,
      'policies/only.json': gpsPolicy({ id: 'only', topicFilter: 'other/topic' }),
    });
    await pickFromMenu(page, 'File', 'Open workspace');
    await page.getByLabel('Folder', { exact: true }).fill(other);
    await click('Choose');
    await expect(page.getByLabel('Topic', { exact: true }).last()).toHaveValue('other/topic');
    await expect(result).toContainText('Delivered');
    await expect(result).not.toContainText('Back to your own messages');
  });

  await test.step('the smallest window clips no button, and shows the width of the canvas', async () => {
    await page.setViewportSize({ width: 900, height: 560 });
    await expect(designer(page).card('Validate')).toBeInViewport({ ratio: 0.99 });
    const clipped = await page
      .locator('.mantine-Button-label')
      .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent));
    expect(clipped).toEqual([]);
  });

  await test.step('Traffic has started afresh too', async () => {
    await app.showPanel('Traffic');
    await expect(page.getByRole('radio', { name: 'Messages' })).toBeChecked();
  });
});
