import { behaviorPolicy, drop, on } from '../test-support/drafts';
import { expect, test } from './support/app';
import { designer } from './support/designer';
import { pickItem } from './support/menus';
import { dataPolicyFile, logStep, savedPolicy, schemaFiles } from './support/policies';

const publish = 'Mqtt.OnInboundPublish';

test('steps, transitions and policies have menus, and steps are found by their Data Hub names', async ({
  app,
  page,
}) => {
  await app.open({
    ...schemaFiles('position'),
    ...dataPolicyFile('gps', 'cars/+/gps', [logStep('bad'), drop()]),
    ...dataPolicyFile('yard', 'yard/#'),
    ...behaviorPolicy('watch', 'Mqtt.events', {}, [on('Connected', 'Connected', publish, drop())]),
  });
  const flow = designer(page);
  const { keyboard } = page;
  const item = (name: string | RegExp) => page.getByRole('menu').getByRole('menuitem', { name });
  const functions = () =>
    ['onSuccess', 'onFailure'].map((path) =>
      savedPolicy(app, 'gps')[path].pipeline.map(({ functionId }) => functionId),
    );

  await test.step('a step', async () => {
    await flow.card('Drop').click({ button: 'right' });
    for (const name of ['Duplicate', 'Move up', 'Move down']) await expect(item(name)).toBeDisabled();
    await expect(item('Move to the valid path')).toHaveText(/(Alt|⌥)\+←$/);
    await app.expectAccessible();
    await item('Edit').press('Escape');
    await expect(flow.card('Drop')).toBeFocused();
    await keyboard.press('ArrowUp');
    await expect(flow.card('Log')).toBeFocused();
    await keyboard.press('Shift+F10');
    await item('Duplicate').press('Enter');
    await expect(flow.card('Log').last()).toBeFocused();
    await keyboard.press('ContextMenu');
    await pickItem(page, 'Move to the valid path');
    await expect.poll(functions).toEqual([['System.log'], ['System.log', 'Mqtt.drop']]);
    await flow.card('Drop').click({ button: 'right' });
    await pickItem(page, 'Delete');
    await flow.card('Log').first().click({ button: 'right' });
    await pickItem(page, 'Edit');
    await expect(flow.field('Message')).toBeFocused();
  });

  await test.step('each search knows the names', async () => {
    await flow.canvas.getByRole('button', { name: 'Add a step to the invalid path' }).click();
    await page.getByRole('combobox', { name: 'Find a step' }).fill('mqtt.DROP');
    await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/^Drop .*Mqtt\.drop$/]);
    await keyboard.press('Enter');
    await page.getByRole('button', { name: 'Search the steps' }).click();
    await page.getByRole('combobox', { name: 'Find a step' }).fill('Counter.incr');
    await keyboard.press('Enter');
    await keyboard.press('ControlOrMeta+Shift+p');
    await keyboard.type('Delivery.redirectTo');
    await expect(page.getByRole('listbox').getByRole('option')).toHaveText([
      'Add step: Redirect (Delivery.redirectTo)',
    ]);
    await keyboard.press('Enter');
    await expect.poll(functions).toEqual([
      ['System.log', 'Delivery.redirectTo'],
      ['System.log', 'Metrics.Counter.increment', 'Mqtt.drop'],
    ]);
  });

  await test.step('the policy', async () => {
    await flow.canvas.click({ button: 'right', position: { x: 4, y: 4 } });
    for (const name of ['Edit', 'Rename…', 'Duplicate…', 'Delete policy'])
      await expect(item(name)).toBeEnabled();
    await pickItem(page, 'Move to another topic filter…');
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Topic filter').fill('yard/#/gps');
    await expect(dialog).toContainText('# must be the last level');
    await dialog.getByLabel('Topic filter').fill('yard/+/gps');
    await expect(dialog).toContainText('It overlaps yard.');
    await keyboard.press('Enter');
    await expect(flow.card('Topic')).toContainText('yard/+/gps');
    await expect(flow.canvas.locator('[data-card]:focus')).toHaveCount(1);
  });

  await test.step('a transition', async () => {
    await app.openDraft('Policies', 'watch');
    const rules = () => savedPolicy(app, 'watch').onTransitions;
    const [first] = rules();
    await flow.canvas
      .getByRole('button', { name: 'Connected to Connected on publish', exact: true })
      .click({ button: 'right' });
    await pickItem(page, 'Duplicate to another transition…');
    await page.getByRole('combobox', { name: 'Find a transition' }).fill('Connected → Connected subscribe');
    await keyboard.press('Enter');
    await expect(flow.card('Connected → Connected').last()).toBeFocused();
    await keyboard.press('Shift+F10');
    await expect(item('Move down')).toBeDisabled();
    await pickItem(page, 'Move up');
    await expect
      .poll(rules)
      .toEqual([on('Connected', 'Connected', 'Mqtt.OnInboundSubscribe', drop()), first]);
    await flow.card('Clients').click({ button: 'right' });
    await pickItem(page, 'Delete policy');
    await expect.poll(() => app.read('policies/watch.json')).toBeNull();
  });
});
