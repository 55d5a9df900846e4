import { createHash } from 'node:crypto';
import { behaviorPolicy, drop, redirect } from '../test-support/drafts';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { designer } from './support/designer';
import { asUser } from './support/hosts';
import { pickItem } from './support/menus';
import { overview } from './support/overview';
import { dataPolicyFile, logStep, savedPolicy, schemaFiles } from './support/policies';
import { publishing } from './support/publishing';

const lines = Array.from({ length: 60 }, (_, index) =>
  dataPolicyFile(`line-${index + 1}`, `plant/${index + 1}/gps`, [logStep('bad')]),
);
const files = Object.assign(
  {
    ...schemaFiles('position'),
    ...schemaFiles('spare'),
    ...dataPolicyFile('all-of-2', 'plant/2/#', [drop()]),
    ...dataPolicyFile('dead-letter', 'yard/+', [redirect('dead', false)]),
    ...behaviorPolicy('clients', 'Mqtt.events', {}, [], 'sensor-.*'),
    'tests/stopped.json': {
      id: 'stopped',
      steps: [{ event: { topic: 'plant/1/gps', payload: '{}' }, expect: { outcome: 'dropped' } }],
    },
  },
  ...lines,
);

test('many policies open on their overview, which sorts, filters, groups and acts on several', async ({
  app,
  page,
}) => {
  await app.open(files);
  const { table, rows, row, ids, header, filter, topic, selection } = overview(page);
  const { keyboard } = page;
  const press = async (...keys: string[]) => {
    for (const key of keys) await keyboard.press(key);
  };
  const toast = (text: string) => expect(page.getByRole('alert').filter({ hasText: text })).toBeVisible();
  const functionsOf = (id: string) =>
    savedPolicy(app, id).onFailure.pipeline.map(({ functionId }) => functionId);
  const original = app.read('policies/line-1.json');

  await test.step('each column tells of its policy', async () => {
    await expect(table).toHaveAttribute('aria-rowcount', '64');
    await expect(row('line-1').getByRole('cell')).toHaveText([
      '',
      'line-1',
      'plant/1/gps',
      'position',
      'Logs only',
      '1',
      '1 failed',
      '–',
    ]);
    await expect(row('clients')).toContainText('sensor-.*');
    await expect(row('line-60')).toHaveCount(0);
    await expect(page.getByRole('group', { name: 'Unused schemas' }).getByRole('button')).toHaveText([
      '1 unused schema',
      'spare',
    ]);
    await app.expectAccessible();
    await press('End');
    await expect(row('line-60')).toBeFocused();
    await expect(row('line-60')).toBeInViewport();
  });

  await test.step('sort, overlap and group', async () => {
    await header('Policy').getByRole('button').click();
    await expect(header('Policy')).toHaveAttribute('aria-sort', 'descending');
    await expect(ids.first()).toHaveText('line-60');
    await header('Tests').getByRole('button').click();
    await expect(ids.first()).toHaveText('line-1');
    await row('line-2').getByRole('button', { name: 'overlaps 1' }).click();
    await expect(topic).toHaveValue('plant/2/gps');
    await expect(ids).toHaveText(['1 all-of-2', '2 line-2']);
    await topic.press('Escape');
    await page.getByLabel('Group by').selectOption('Topic level 1');
    await expect(table).toHaveAttribute('aria-rowcount', '67');
    await table.press('Home');
    await press('ArrowLeft');
    await expect(table.getByRole('rowheader')).toHaveText([
      'plant 61 policies',
      'yard 1 policy',
      'Behavior policies 1 policy',
    ]);
    await app.expectAccessible();
    await page.getByLabel('Group by').selectOption('No groups');
    await expect(table).toHaveAttribute('aria-rowcount', '64');
  });

  await test.step('a switch says what it skipped, and is one undo step', async () => {
    await table.press('Home');
    await press('Space', ...Array(4).fill('Shift+ArrowDown'));
    await expect(selection).toContainText('5 selected');
    await selection.getByRole('button', { name: 'Drop invalid' }).click();
    await toast(
      '2 policies now drop invalid messages, once published. Skipped all-of-2: dropping already. ' +
        'Skipped clients: a behavior policy has no invalid path. Skipped dead-letter: the invalid path ends in a redirect.',
    );
    await expect(row('line-1')).toContainText(/Drops.*1 passed/);
    await expect.poll(() => functionsOf('line-2')).toEqual(['System.log', 'Mqtt.drop']);
    await app.expectAccessible();
    await press('ControlOrMeta+z');
    await expect
      .poll(() => [app.read('policies/line-1.json'), functionsOf('line-2')])
      .toEqual([original, ['System.log']]);
  });

  await test.step('a delete leaves what the filter hides', async () => {
    await press('ControlOrMeta+a');
    await filter.fill('line');
    await expect(selection).toContainText(/60 selected.*3 more hidden/);
    await press('Enter', 'Delete');
    await toast('Deleted 60 policies. Left out 3 selected policies that the filter hides.');
    await expect.poll(() => app.read('policies/line-1.json')).toBeNull();
    await page.getByRole('button', { name: 'Clear the filters' }).click();
    await expect(ids).toHaveText(['all-of-2', 'clients', 'dead-letter']);
    await press('ArrowDown', 'Escape', 'ControlOrMeta+z');
    await expect(table).toHaveAttribute('aria-rowcount', '64');
    await expect.poll(() => app.read('policies/line-1.json')).toBe(original);
  });

  await test.step('publishing two rows reviews only those and their schema', async () => {
    const broker = publishing(page);
    await broker.startSandbox();
    await row('line-1').getByRole('checkbox').click();
    await row('line-3')
      .getByRole('cell')
      .last()
      .click({ modifiers: ['ControlOrMeta'] });
    await row('line-3').click({ button: 'right' });
    await pickItem(page, 'Publish 2 policies…');
    await broker.publish('3 changes');
    await expect(page.getByRole('button', { name: 'Publish 0 changes' })).toBeDisabled();
    await press('Alt+o');
    await expect(rows.filter({ hasText: 'In sync' })).toContainText(['line-1', 'line-3']);
    await expect(row('line-2')).toContainText('New');
    await press('Enter');
    await expect(designer(page).card('Topic')).toContainText('plant/3/gps');
  });
});

test('stored tabs come back, and that of the topic map as the overview', async ({ app, page }) => {
  const key = 'policies/line-1.json';
  const tabs = [
    { id: key, draftKey: key },
    { id: 'topics:', pageId: 'topics', argument: '' },
  ];
  const name = createHash('sha256').update(app.folder).digest('hex').slice(0, 16);
  writeFiles(asUser(app.home).home, {
    [`views/${name}.json`]: { values: { layout: { tabs, activeId: 'topics:' } } },
  });
  await app.open(lines[0]);
  await expect(overview(page).ids).toHaveText(['line-1']);
  await expect(page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab')).toHaveText([
    'line-1',
    'Overview',
  ]);
});
