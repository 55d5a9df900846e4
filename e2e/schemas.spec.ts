import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';
import { pickFromMenu } from './support/menus';
import { createScript, dropFile, schemaFile, showBeside, showFile } from './support/schemas';

test('a schema is inferred, tried on samples, and warns of a change that breaks', async ({ app, page }) => {
  await app.open();
  await pickFromMenu(page, 'File', 'New schema');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Id', { exact: true }).fill('reading');
  await dialog.getByText('From samples').click();
  await codeEditor(dialog, 'Samples').fill('{"celsius": 21.0, "room": "a"}\n{"celsius": 95}');
  await expect(dialog.getByText('Schema, from 2 samples')).toBeVisible();
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect
    .poll(() => JSON.parse(app.read('schemas/reading/schema.json') ?? '{}').required)
    .toEqual(['celsius']);
  await showFile(page, 'schema.json');
  const samples = page.getByRole('group', { name: 'Samples' });
  await expect(samples.getByRole('img', { name: 'valid', exact: true })).toHaveCount(2);

  await page.getByRole('button', { name: 'Freeze' }).click();
  const editor = schemaFile(page);
  const draft7 = '"$schema": "http://json-schema.org/draft-07/schema#"';
  await editor.fill(`{${draft7},\n"type": "object"\n"required": []}`);
  await expect(editor.errors).toHaveCount(1);
  await editor.fill(`{${draft7},\n`);
  await editor.input.pressSequentially('"def');
  await expect(editor.suggestions.filter({ hasText: 'definitions' })).toBeVisible();
  await expect(editor.suggestions.filter({ hasText: '$defs' })).toHaveCount(0);
  await editor.input.press('Escape');
  await editor.fill('{"minimum": 1}');
  await editor.frame.getByText('"minimum"').hover();
  await expect(page.getByText('The lowest number allowed.')).toBeVisible();

  await editor.fill(
    '{"properties": {"celsius": {"maximum": 60, "x-precision": 1.0}, "n": {"const": 12345678901234567890}}}',
  );
  await page.getByRole('button', { name: 'Format' }).click();
  await expect
    .poll(() => app.read('schemas/reading/schema.json'))
    .toMatch(/"x-precision": 1\.0\n[^]*"const": 12345678901234567890\n/);
  await samples.getByRole('button', { name: 'invalid' }).click();
  await expect(page.getByRole('status', { name: 'Sample check' })).toContainText(
    'celsius is 95, above the maximum of 60',
  );
  await expect(codeEditor(page, 'Sample').errors).toHaveCount(1);

  await page.getByRole('button', { name: 'Breaks version 1' }).click();
  await expect(page.getByRole('region', { name: 'Backward' })).toContainText('above the maximum of 60');
  await app.expectAccessible();
  await showFile(page, 'Fields');
  await expect(page.getByRole('tree', { name: 'Fields' })).toContainText('up to 60');
  await showBeside(page, 'Brokers');
  await page.getByLabel('Topic pattern').fill('rooms/+/t');
  await expect(page.getByText('MQTT wildcards do not work here')).toBeVisible();

  await page.getByText('Versions (2)').click();
  await page.getByRole('button', { name: 'Version 1', exact: true }).click();
  await showFile(page, 'Fields');
  await expect(page.getByText('Version 1 is frozen')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Fields' })).toContainText('room');
  await page.getByRole('button', { name: 'Restore version 1' }).click();
  await expect
    .poll(() => app.read('schemas/reading/schema.json'))
    .toBe(app.read('schemas/reading/versions/1/schema.json'));
  await expect.poll(() => app.read('schemas/reading/versions/2/meta.json')).toContain('rooms/+/t');
});

test("a broker's descriptor is dropped in, edited as .proto and exported", async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole('tree', { name: 'Drafts' })).toBeVisible();
  // message R { float depth = 3; }
  const body = {
    id: 'r',
    type: 'PROTOBUF',
    schemaDefinition: 'CiUKB3IucHJvdG8iEgoBUhINCgVkZXB0aBgDIAEoAmIGcHJvdG8z',
    arguments: { messageType: 'R' },
  };
  await dropFile(page, 'body.json', Buffer.from(JSON.stringify(body)));
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('listitem')).toHaveText('schemaradded');
  await dialog.getByRole('button', { name: 'Import' }).click();

  await expect.poll(schemaFile(page, 'schema.desc').text).toContain('float depth = 3;');
  await page.getByRole('button', { name: 'Edit as .proto' }).click();
  const editor = schemaFile(page, 'r.proto');
  await editor.fill(
    'syntax = "proto3";\nimport "common.proto";\nmessage R { Unit unit = 2; }\nmessage S { int32 n = 1; }',
  );
  await expect(editor.errors).not.toHaveCount(0);
  await page.getByRole('button', { name: 'Add a .proto file' }).click();
  await dialog.getByRole('button', { name: 'Add' }).click();
  await schemaFile(page, 'common.proto').fill('syntax = "proto3";\nenum Unit { CELSIUS = 0; }');
  await page.getByLabel('Message type').selectOption('S');
  await codeEditor(page, 'Sample').fill('{"n": 150}');
  await expect(page.getByRole('status', { name: 'Sample check' })).toContainText('3 bytes: 08 96 01');

  await pickFromMenu(page, 'File', 'Export');
  await dialog.getByRole('button', { name: 'Export' }).click();
  await expect(page.getByText('Exported 1 schema')).toBeVisible();
  const exported = JSON.parse(readFileSync(join(`${app.folder}-rest`, 'schemas/r.json'), 'utf8'));
  expect(exported.arguments).toEqual({ messageType: 'S', allowUnknownFields: 'false' });

  const module = zipSync({
    'index.json': Buffer.from('{"name": "m", "resources": {"files": [{"path": "p.vm"}]}}'),
    'variables.json': Buffer.from('{"properties": {"filter": {"title": "Topics to watch"}}}'),
    'p.vm': Buffer.from('{"id": "p-${instanceId}", "matching": {"topicFilter": "${filter}"}}'),
  });
  await dropFile(page, 'm.module', module);
  await expect(dialog).toContainText('The module needs a value for filter.');
  await dialog.getByLabel('Topics to watch').fill('plant/#');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect.poll(() => app.read('policies/p.json')).toContain('plant/#');

  const script = await createScript(page, 'tag', 'function transform(message, context) {\n  ');
  await script.input.pressSequentially('message.us');
  await expect(script.suggestions.filter({ hasText: 'userProperties' })).toBeVisible({ timeout: 30_000 });
});

test(
  "Monaco's own menu has a border, and marks the item under the pointer",
  { tag: '@browser' },
  async ({ app, page }) => {
    await app.openExample();
    await codeEditor(page, 'Payload').frame.locator('.view-line').first().click({ button: 'right' });
    const item = page.getByRole('menuitem', { name: 'Copy' });
    await item.hover();
    await expect(item).toHaveCSS('background-color', 'rgb(236, 238, 242)');
    await expect(page.locator('.monaco-menu')).toHaveCSS('border-top-color', 'rgb(223, 226, 232)');
  },
);
