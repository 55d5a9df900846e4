import {
  dataPolicy,
  deserialize,
  jsonSchema,
  protobufSchema,
  script,
  serialize,
  step,
} from '../test-support/drafts';
import { expect, test } from './support/app';
import { clipboardText } from './support/clipboard';
import { schemaFile } from './support/schemas';

test("a script's payload is typed, its throw is marked, and its Protobuf output is decoded", async ({
  app,
  page,
}) => {
  const cargo = { type: 'object', required: ['celsius'], properties: { celsius: { const: 4 } } };
  await app.open({
    ...jsonSchema('in', { type: 'object', required: ['cargo'], properties: { cargo } }),
    ...protobufSchema('out', 'syntax = "proto3"; message Out { int32 kelvin = 1; }', { messageType: 'Out' }),
    ...script('convert', 'function transform(publish, context) {\n  return publish;\n}'),
    ...dataPolicy('p', 't', { valid: [deserialize('in'), step('fn:convert:latest'), serialize('out')] }),
  });
  await app.openDraft('Scripts', 'convert');
  const origin = page.getByRole('region', { name: 'Type of the payload' });
  await expect(origin).toContainText('Typed from in, which p deserializes with.');
  await origin.getByRole('button', { name: 'Run p' }).click();
  const editor = schemaFile(page, 'script.js');
  /** Asks again until the language's worker has started and has the declarations. */
  async function expectSuggestion(name: string) {
    await editor.fill('function transform(publish, context) {\n  publish.payload.cargo.');
    await expect(async () => {
      await editor.input.press('Escape');
      await editor.input.press('Control+Space');
      await expect(editor.suggestions.filter({ hasText: name })).toBeVisible({ timeout: 3000 });
    }).toPass();
    await editor.input.press('Escape');
  }
  await expectSuggestion('celsius');

  const body = (field: string) =>
    `function transform(publish, context) {\n  const kelvin = publish.payload.${field}.celsius + 273;\n  return { ...publish, payload: { kelvin } };\n}`;
  await editor.fill(body('cabin'));
  await expect.poll(editor.text).toMatch(/\+ 273;TypeError: .*celsius/);
  await expect(editor.errors).toHaveCount(1);
  await app.expectAccessible();
  await app.openDraft('Policies', 'p');
  await page.getByRole('button', { name: 'Show line 2 of convert' }).click();
  await expect(editor.input).toBeFocused();
  await expect(editor.frame.locator('.active-line-number')).toHaveText('2');

  await editor.fill(body('cargo'));
  const published = page.getByRole('group', { name: 'Published' });
  await expect(published).toContainText('"kelvin": 277');
  await expect(editor.errors).toHaveCount(0);
  expect(await editor.text()).not.toContain('TypeError');
  await published.getByText('Bytes', { exact: true }).click();
  await expect(published).toContainText('08 95 02');
  await published.getByRole('button', { name: 'Copy base64' }).click();
  await expect(page.getByText('Copied the bytes')).toBeVisible();
  expect(await clipboardText(page)).toBe('CJUC');
  await app.expectAccessible();

  await app.openDraft('Schemas', 'in');
  await page.getByRole('treeitem', { name: /^celsius/ }).click();
  await page.getByLabel('Name', { exact: true }).fill('degrees');
  await page.keyboard.press('Enter');
  await app.openDraft('Scripts', 'convert');
  await expectSuggestion('degrees');
});
