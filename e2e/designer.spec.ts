import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';
import { designer } from './support/designer';
import { dataPolicyFile, logStep, savedPolicy, schemaFiles } from './support/policies';

const idsIn = (path?: { pipeline: { id: string }[] }) => path?.pipeline.map(({ id }) => id);

test('a newcomer builds a policy with the mouse', async ({ app, page }) => {
  await app.open({ ...schemaFiles('position'), ...schemaFiles('status') });
  const flow = designer(page);
  const saved = () => savedPolicy(app, 'gps');
  await flow.newPolicy('gps');
  await flow.setTopicFilter('vehicles/+/gps');
  const topicBox = await flow.card('Topic').boundingBox();
  await flow.validateAgainst('position');
  await expect(flow.card('Delivered, though invalid')).toBeVisible();
  await flow.addStep('invalid', 'Log');
  await flow.compose('Message', '${clientId}: ${validationResult}');
  await flow.addStep('invalid', 'Drop');
  await expect(flow.card('Dropped')).toBeVisible();
  await expect
    .poll(saved)
    .toEqual(
      dataPolicyFile('gps', 'vehicles/+/gps', [
        logStep('${clientId}: ${validationResult}'),
        { id: 'drop', functionId: 'Mqtt.drop', arguments: {} },
      ])['policies/gps.json'],
    );

  await test.step('only what is legal is offered', async () => {
    await flow.canvas.getByRole('button', { name: 'Add a step before step 2 of the invalid path' }).click();
    await expect(page.getByRole('listbox').getByRole('option')).toHaveText([
      /^Log/,
      /^Count/,
      /^Add user/,
      /^Script/,
      /^Deserialize/,
      /^Serialize/,
    ]);
    await app.expectAccessible();
    await page.keyboard.press('Escape');
  });

  await test.step('steps are dragged from the palette, and between paths', async () => {
    const gap = (name: string) => flow.canvas.getByRole('button', { name: `Add a step ${name}` });
    await page
      .getByRole('group', { name: 'Palette' })
      .getByRole('button', { name: 'Count' })
      .dragTo(gap('to the valid path'));
    await expect.poll(() => idsIn(saved().onSuccess)).toEqual(['count']);
    await flow.card('Count').dragTo(gap('before step 2 of the invalid path'));
    await expect.poll(() => idsIn(saved().onFailure)).toEqual(['log', 'count', 'drop']);
    expect(await flow.card('Topic').boundingBox()).toEqual(topicBox);
  });

  await test.step('a script brings its Serdes steps, and can be made on the spot', async () => {
    await flow.addStep('valid', 'Script');
    await flow.inspector.getByRole('button', { name: 'New script' }).click();
    await page.getByRole('dialog').getByLabel('Id').fill('convert');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('tab', { name: 'convert', selected: true })).toBeVisible();
    await app.openDraft('Policies', 'gps');
    await flow.field('Script version').selectOption('v1 draft');
    await flow.field('Arguments').fill('{"factor": 1.50}');
    await flow.inspector.getByRole('button', { name: 'Add a branch' }).click();
    await flow.field('Branch id').fill('alerts');
    const serdes = { arguments: { schemaId: 'position', schemaVersion: 'latest' } };
    await expect
      .poll(() => saved().onSuccess.pipeline)
      .toMatchObject([
        { functionId: 'Serdes.deserialize', ...serdes },
        {
          functionId: 'fn:convert:1',
          arguments: { factor: 1.5 },
          onBranch: [{ branchId: 'alerts', pipeline: [serdes] }],
        },
        { functionId: 'Serdes.serialize', ...serdes },
      ]);
    await page.emulateMedia({ colorScheme: 'dark' });
    await flow.card('Script').click();
    await app.expectAccessible();
  });
});

test('an expert never leaves the keyboard', async ({ app, page }) => {
  await app.open({
    ...schemaFiles('position'),
    ...dataPolicyFile('first', 'a'),
    ...dataPolicyFile('second', 'b'),
  });
  const flow = designer(page);
  const { keyboard } = page;
  const original = app.read('policies/first.json');
  const paths = (id: string) => [
    idsIn(savedPolicy(app, id).onSuccess),
    idsIn(savedPolicy(app, id).onFailure),
  ];
  async function press(...keys: string[]) {
    for (const key of keys) await keyboard.press(key);
  }

  await expect(flow.card('Topic')).toBeVisible();
  await press('Alt+c', 'ArrowRight', 'ArrowDown');
  await expect(flow.card('Delivered, though invalid')).toBeFocused();
  await keyboard.type('alog\n');
  await expect(flow.field('Message')).toBeFocused();

  await test.step('keys typed in a field never reach the canvas', async () => {
    await keyboard.type('a bad one!?');
    await press('Backspace', 'Home', 'Delete', 'Delete', 'Tab', 'End', 'Backspace', 'g', 'Escape');
    await expect(flow.card('Log')).toBeFocused();
    await expect.poll(() => savedPolicy(app, 'first').onFailure.pipeline).toEqual([logStep('bad one!')]);
  });

  await keyboard.type('acount\n');
  await expect(flow.card('Count')).toBeFocused();
  await keyboard.type('+drop\n');
  await expect(flow.card('Drop')).toBeFocused();
  await press('Alt+ArrowUp', 'ArrowUp', 'Alt+ArrowUp', 'ControlOrMeta+d');
  await expect.poll(() => paths('first')).toEqual([[], ['count', 'count-2', 'log', 'drop']]);
  await press('Alt+ArrowLeft', 'ArrowRight', 'Delete', 'ControlOrMeta+c');
  await expect.poll(() => paths('first')).toEqual([['count-2'], ['log', 'drop']]);

  await test.step('a step is pasted into another policy', async () => {
    await page.getByRole('tree').focus();
    await press('ArrowDown', 'Enter');
    await expect(flow.card('Topic')).toContainText('b');
    await press('Alt+c', 'ArrowDown', 'ControlOrMeta+v');
    await expect.poll(() => savedPolicy(app, 'second').onSuccess.pipeline).toEqual([logStep('bad one!')]);
  });

  await test.step('undo gives back the file as it was', async () => {
    await press('Alt+PageUp');
    await expect(flow.card('Drop')).toBeVisible();
    await press('Alt+c', ...Array(30).fill('ControlOrMeta+z'));
    await expect.poll(() => app.read('policies/first.json')).toBe(original);
    await expect(flow.canvas.locator('[data-card]:focus')).toHaveCount(1);
  });
});

test('Flow and JSON are two views of one draft', async ({ app, page }) => {
  const unknown = { id: 'x', functionId: 'Vendor.encrypt', arguments: { key: 'k' }, note: 'kept' };
  await app.open({
    ...schemaFiles('position'),
    ...dataPolicyFile('gps', 'gps', [unknown, logStep('hello')]),
  });
  const flow = designer(page);
  const json = codeEditor(page, 'Policy JSON');
  const original = app.read('policies/gps.json');
  await expect(flow.card('Vendor.encrypt')).toContainText('unknown function');
  await flow.setTopicFilter('trucks/#');
  await page.keyboard.press('Alt+j');
  await expect.poll(json.text).toContain('"topicFilter": "trucks/#"');
  await expect(json.input).toBeFocused();

  await test.step('while the text does not parse, the canvas keeps the last good state', async () => {
    await page.keyboard.press('Delete');
    await expect(json.errors.first()).toBeVisible();
    await flow.showView('Flow');
    await expect(page.getByRole('main').getByRole('alert')).toContainText(
      'The canvas shows the last state that did.',
    );
    await expect(flow.card('Topic')).toContainText('trucks/#');
    await flow.card('Log').press('Delete');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(page.getByRole('main').getByRole('alert')).toHaveCount(0);
    await page.keyboard.press('ControlOrMeta+z');
    await expect(flow.card('Topic')).toContainText('gps');
    await expect.poll(() => app.read('policies/gps.json')).toBe(original);
  });

  await test.step('completion knows the arguments of each function', async () => {
    await flow.showView('JSON');
    await json.fill('{"onFailure": {"pipeline": [{"functionId": "Delivery.redirectTo", "arguments": {}}]}}');
    for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Control+Space');
    await expect(json.suggestions).toHaveText([/^applyPolicies/, /^topic/]);
  });
});

test('a behavior policy is built on its state diagram', async ({ app, page }) => {
  await app.open();
  const flow = designer(page);
  await flow.newPolicy('quota', 'behavior');
  await flow.field('Client id pattern').fill('sensor-\\d+');
  await flow.field('Try a client id').fill('sensor-7');
  await expect(flow.inspector.getByRole('status')).toContainText('It matches');
  await flow.field('Try a client id').fill('sensor-7b');
  await expect(flow.inspector.getByRole('status')).toHaveText('It does not match.');
  await flow.card('MQTT events').click();
  await flow.field('Model').selectOption('Duplicate messages');
  await flow.field('Model').selectOption('Publish quota');
  await flow.field('Maximum').fill('10');
  await flow.canvas.getByRole('button', { name: 'Publishing to Violated on publish' }).click();
  await flow.field('From state').selectOption('Any state');
  await flow.card('Any state → Violated').press('a');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([
    /^Log/,
    /^Count/,
    /^Add user/,
    /^Drop/,
    /^Disconnect/,
  ]);
  await page.keyboard.type('disc\n');
  await expect(flow.card('Disconnected')).toBeVisible();
  await page.keyboard.press('End');
  await page.keyboard.type('\nany success closed\nalog\n$');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([
    /^clientId/,
    /^policyId/,
    /^timestamp/,
    /^fromState/,
    /^toState/,
    /^triggerEvent/,
  ]);
  await page.keyboard.press('Enter');
  await expect(flow.card('Client has left')).toBeVisible();
  await expect
    .poll(() => savedPolicy(app, 'quota'))
    .toEqual({
      id: 'quota',
      matching: { clientIdRegex: 'sensor-\\d+' },
      behavior: { id: 'Publish.quota', arguments: { minPublishes: 0, maxPublishes: 10 } },
      onTransitions: [
        {
          fromState: 'Any.*',
          toState: 'Violated',
          'Mqtt.OnInboundPublish': {
            pipeline: [{ id: 'disconnect', functionId: 'Mqtt.disconnect', arguments: {} }],
          },
        },
        {
          fromState: 'Any.*',
          toState: 'Any.Success',
          'Connection.OnDisconnect': { pipeline: [logStep('${clientId}')] },
        },
      ],
    });
  await app.expectAccessible();
});
