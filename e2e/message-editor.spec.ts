import { expect, test } from './support/app';
import { clipboardText } from './support/clipboard';
import { designer } from './support/designer';
import { dataPolicyFile, logStep, savedPolicy, schemaFiles } from './support/policies';

test('variables are tokens, and everything else is text as typed', async ({ app, page }) => {
  const stored = '  a  <b>&amp;\r\n\n\t${topic}\u00a0 ';
  await app.open({ ...schemaFiles('position'), ...dataPolicyFile('gps', 'gps', [logStep(stored)]) });
  const flow = designer(page);
  const { keyboard } = page;
  const editor = flow.field('Message');
  const options = page.getByRole('listbox', { name: 'Variables' }).getByRole('option');
  const expectSaved = (message: string) =>
    expect.poll(() => savedPolicy(app, 'gps').onFailure.pipeline[0].arguments.message).toBe(message);
  async function retype(text: string) {
    await editor.press('ControlOrMeta+a');
    await keyboard.press('Backspace');
    await keyboard.type(text);
  }

  await test.step('an edit keeps the spaces and line breaks around it', async () => {
    await flow.card('Log').press('Enter');
    await expect(editor).toBeFocused();
    await keyboard.type('!');
    await expectSaved(`${stored}!`);
  });

  await test.step('$ opens the list mid-word, with the variables of this kind of policy', async () => {
    await retype('bad/$');
    await expect(options).toHaveText([
      /^clientId The id/,
      /^topic/,
      /^validationResult/,
      /^policyId/,
      /^timestamp/,
    ]);
    await app.expectAccessible();
    await keyboard.type('top');
    await expect(options).toHaveCount(1);
    await keyboard.press('Enter');
    await keyboard.type('/x@');
    await expect(options).toHaveCount(5);
    await keyboard.press('ArrowUp');
    await keyboard.press('Tab');
    await expectSaved('bad/${topic}/x${timestamp}');
  });

  await test.step('a token is one unit for Backspace, the cursor and the selection', async () => {
    for (const key of ['Backspace', 'ArrowLeft', 'ArrowLeft', 'Shift+ArrowLeft', 'ControlOrMeta+c'])
      await keyboard.press(key, { delay: 30 });
    await expectSaved('bad/${topic}/x');
    expect(await clipboardText(page)).toBe('${topic}');
  });

  await test.step('Escape leaves the character, and the focus', async () => {
    await retype('$');
    await expect(options).toHaveCount(5);
    await keyboard.press('Escape');
    await keyboard.type('SYS me@');
    await expect(options).toHaveCount(5);
    await keyboard.press('Escape');
    await keyboard.type('t');
    await expect(options).toHaveCount(0);
    await keyboard.press('Enter');
    await keyboard.type('<b> & ${clientId}.');
    await expect(editor.locator('[data-token]')).toHaveText('clientId');
    await expectSaved('$SYS me@t\n<b> & ${clientId}.');
  });

  await test.step('pasted HTML gives its text, and its variables become tokens', async () => {
    await retype('');
    await page.evaluate(() =>
      navigator.clipboard.write([new ClipboardItem({ 'text/html': '<b>from</b> <i>${clientId}</i> &lt;3' })]),
    );
    await keyboard.press('ControlOrMeta+v');
    await expect(editor.locator('[data-token]')).toHaveText('clientId');
    await expect(flow.card('Log').locator('[data-token]')).toHaveText('clientId');
    await expect(flow.inspector.getByRole('note', { name: 'Preview' })).toHaveText('from client-1 <3');
    await expectSaved('from ${clientId} <3');
  });

  await test.step('a variable that has no value here is red, with a way to fix it', async () => {
    await retype('${clientid} ${toState}');
    await expect(editor.locator('[data-unknown]')).toHaveText(['clientid', 'toState']);
    await expect(flow.card('Log')).toHaveAttribute('data-problem', 'error');
    await flow.inspector.getByRole('button', { name: 'Use ${clientId}' }).click();
    await app.expectAccessible();
    await flow.inspector
      .getByRole('group', { name: 'Replace toState' })
      .getByRole('button', { name: 'topic' })
      .click();
    await expect(editor.locator('[data-token]:not([data-unknown])')).toHaveText(['clientId', 'topic']);
    await expectSaved('${clientId} ${topic}');
  });
});
