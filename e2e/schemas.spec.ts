import { expect, test } from './support/app';
import { createSchema } from './support/schemas';

test('a schema is marked as it is typed', async ({ app, page }) => {
  await app.open();
  const editor = await createSchema(page, 'gps', '{\n  "type": "object"\n  "required": []\n}');
  await expect(editor.errors).toHaveCount(1);
  await editor.input.press('ControlOrMeta+Home');
  await editor.input.press('ArrowDown');
  await editor.input.press('End');
  await editor.input.pressSequentially(',');
  await expect(editor.errors).toHaveCount(0);
  await expect.poll(() => app.read('schemas/gps/schema.json')).toContain('"object",');
  await app.expectAccessible();
});
