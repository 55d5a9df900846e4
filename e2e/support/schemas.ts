import { expect, type Page } from '@playwright/test';
import { codeEditor } from './code-editor';
import { pickFromMenu } from './menus';

/** The editor of one file of the open schema or script. */
export const schemaFile = (page: Page, name = 'schema.json') => codeEditor(page, name);

/** A file of the open schema, or its `Fields`. */
export const showFile = (page: Page, name: string) =>
  page.getByRole('group', { name: 'Files' }).getByRole('button', { name, exact: true }).click();

async function create(page: Page, command: string, id: string, format?: string) {
  await pickFromMenu(page, 'File', command);
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Id', { exact: true }).fill(id);
  if (format) await dialog.getByLabel('Format').selectOption(format);
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect(dialog).toBeHidden();
}

/** Makes a JSON schema and leaves it open. Returns its editor. */
export async function createSchema(page: Page, id: string, text?: string) {
  await create(page, 'New schema', id);
  await showFile(page, 'schema.json');
  const editor = schemaFile(page);
  if (text !== undefined) await editor.fill(text);
  return editor;
}

/** Makes a blank schema of another format and leaves it open. */
export const createSchemaIn = (page: Page, format: string, id: string) =>
  create(page, 'New schema', id, format);

export const trySample = (page: Page, text: string) => codeEditor(page, 'Sample').fill(text);

export const sampleCheck = (page: Page) => page.getByRole('status', { name: 'Sample check' });

export const sampleMark = (page: Page) =>
  page.getByRole('group', { name: 'Samples' }).getByRole('img', { name: /^(in)?valid$/ });

/** Makes a script and leaves it open. Returns its editor. */
export async function createScript(page: Page, id: string, text?: string) {
  await create(page, 'New script', id);
  const editor = schemaFile(page, 'script.js');
  if (text !== undefined) await editor.fill(text);
  return editor;
}

export const showBeside = (page: Page, name: string) =>
  page.getByRole('tablist', { name: 'Beside the schema' }).getByRole('tab', { name }).click();

export async function dropFile(page: Page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}
