import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';

test('a test is written in its form, fails with expected against actual, and is updated', async ({
  app,
  page,
}) => {
  const { keyboard } = page;
  const form = page.getByRole('main');
  const result = page.getByRole('complementary', { name: 'Inspector' });
  const steps = () => JSON.parse(app.read('tests/warm.json') ?? '{}').steps;
  await app.openExample();
  await expect(page.getByRole('tabpanel', { name: 'Run' })).toBeVisible();
  await keyboard.press('ControlOrMeta+k');
  await keyboard.type('New test\n');
  await expect(page.getByRole('dialog').getByRole('textbox')).toBeFocused();
  await keyboard.type('warm\n');
  await expect(page.getByRole('tabpanel', { name: 'Run' })).toBeHidden();

  await form.getByLabel('Topic', { exact: true }).first().fill('vehicles/7/cargo');
  await codeEditor(page, 'Test payload').fill('{"temperature": 32, "unit": "F"}');
  await form.getByLabel('Messages that subscribers get').getByRole('checkbox').first().press('Space');
  const payload = form.getByLabel('Expected payload');
  await expect(payload).toHaveValue(/"temperature": 0/);
  await expect(result).toContainText('It passes.');

  await test.step('half-typed JSON is saved too, and what is typed stands', async () => {
    await payload.clear();
    await payload.pressSequentially('{"unit": "C", "temperature": 5');
    await expect(form).toContainText('Compared as text until it is JSON');
    await expect.poll(() => steps()?.[0].expect.published[0].payload).toBe('{"unit": "C", "temperature": 5');
    await payload.pressSequentially('} ');
    await expect(payload).toHaveValue('{"unit": "C", "temperature": 5} ');
    await form.getByLabel('Expected QoS').selectOption('Any QoS');
  });

  const mismatch = result.getByRole('group', { name: 'published[0].json.temperature' });
  await expect(mismatch.getByRole('definition')).toHaveText(['5', '0']);
  await expect(form.getByRole('tab', { name: '1 publish fails' })).toBeVisible();
  await app.expectAccessible();
  await mismatch.getByRole('button').press('Enter');
  await expect(payload).toBeFocused();

  await result.getByRole('button', { name: 'Update test' }).click();
  await expect(result).toContainText('It passes.');
  await expect(payload).toHaveValue(/"temperature": 0/);
  expect(steps()[0].expect.published).toEqual([
    { topic: 'vehicles/7/cargo', json: { temperature: 0, unit: 'C' }, retain: false, userProperties: [] },
  ]);
  await payload.press('ControlOrMeta+z');
  await expect(mismatch).toBeVisible();
  await keyboard.press('ControlOrMeta+k');
  await keyboard.type('Update test\n');
  await expect(result).toContainText('It passes.');

  await test.step('a second step, with a sample for a Protobuf topic and a counter', async () => {
    await form.getByRole('button', { name: 'Add a step' }).click();
    const step = form.getByRole('tabpanel', { name: 'Step 2' });
    await step.getByLabel('Messages that subscribers get').getByRole('checkbox').first().uncheck();
    await step.getByLabel('Topic', { exact: true }).first().fill('vehicles/+/engine');
    await expect(step).toContainText('is not valid');
    await step.getByLabel('Topic', { exact: true }).first().fill('vehicles/7/engine');
    await step.getByRole('button', { name: 'Valid sample', exact: true }).click();
    await expect(step.getByLabel('Send the payload')).toHaveValue('schema engine');
    await step.getByLabel('Send the payload').selectOption('As text');
    await step.getByLabel('Expected outcome').selectOption('dropped');
    await step.getByRole('checkbox', { name: 'Counters' }).click();
    await expect(step.getByLabel('Counter', { exact: true })).toHaveValue('bad-engine-reports');
    await keyboard.press('ControlOrMeta+k');
    await keyboard.type('Move this step earlier\n');
    await expect
      .poll(() => steps()[0].expect)
      .toEqual({ outcome: 'dropped', counters: { 'bad-engine-reports': 1 } });
    expect((await app.cli('test', '-w', app.folder)).status).toBe(0);
  });

  await keyboard.press('Alt+j');
  await codeEditor(page, 'Test JSON').fill('{"steps": [');
  await expect(result).toContainText('It cannot run.');
  await expect(form.getByRole('radio', { name: 'Form' })).toBeDisabled();
  await app.openDraft('Policies', 'check-gps');
  await expect(page.getByRole('tabpanel', { name: 'Run' })).toBeVisible();
});
