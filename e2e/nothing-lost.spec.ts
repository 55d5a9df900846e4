import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dataPolicy, jsonSchema } from '../test-support/drafts';
import { startSluice } from '../test-support/sluice';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';
import { designer } from './support/designer';
import { asUser } from './support/hosts';
import { savedPolicy } from './support/policies';

const filterOf =
  (app, id = 'mine') =>
  () =>
    savedPolicy(app, id).matching?.topicFilter;

test('changes from an editor, git or the command line show up live', async ({ app, page }) => {
  const tree = page.getByRole('tree', { name: 'Drafts' });
  const flow = designer(page);
  await app.open(dataPolicy('mine', 'first'));
  await expect(flow.card('Topic')).toContainText('first');

  writeFiles(app.folder, dataPolicy('mine', 'edited/outside'));
  await expect(flow.card('Topic')).toContainText('edited/outside');

  writeFiles(app.home, { 'added.json': {} });
  expect((await app.cli('import', 'added.json', '-w', app.folder)).status).toBe(0);
  await expect(tree.getByText('added', { exact: true })).toBeVisible();
  rmSync(join(app.folder, 'schemas'), { recursive: true });
  await expect(tree.getByText('added', { exact: true })).toBeHidden();

  renameSync(join(app.folder, 'policies/mine.json'), join(app.folder, 'policies/moved.json'));
  writeFiles(app.folder, { 'policies/moved.json': dataPolicy('mine', 'moved')['policies/mine.json'] });
  await expect(flow.card('Topic')).toContainText('moved');
  await flow.setTopicFilter('after/move');
  await expect.poll(filterOf(app, 'moved')).toBe('after/move');

  writeFiles(app.folder, {
    'policies/moved.json': '{\n<<<<<<< HEAD\n"id": "a"\n=======\n"id": "b"\n>>>>>>> theirs\n}',
  });
  await app.showPanel('Problems');
  await expect(page.getByText('the markers of an unfinished merge').first()).toBeVisible();
});

test.describe('on a disk that fails', () => {
  test.use({
    hostEnv: { NODE_OPTIONS: `--require ${JSON.stringify(resolve('test-support/failing-disk.js'))}` },
  });

  test('an edit outlasts a full disk, a reload, and a clash with an outside change', async ({
    app,
    page,
  }) => {
    const flow = designer(page);
    const fault = join(app.home, 'disk-fault');
    // In Electron, the shell answers before this can.
    page.on('dialog', (dialog) => dialog.accept().catch(() => undefined));
    await app.open(dataPolicy('mine', 'first'));

    writeFileSync(fault, 'ENOSPC');
    await flow.setTopicFilter('second');
    await expect(page.getByText('Cannot write policies/mine.json: the disk is full.')).toBeVisible();
    await page.reload();
    await expect(flow.card('Topic')).toContainText('second');
    expect(filterOf(app)()).toBe('first');
    rmSync(fault);
    await expect.poll(filterOf(app)).toBe('second');

    for (const [choice, kept] of [
      ['Keep mine', 'mine'],
      ['Take theirs', 'theirs'],
    ]) {
      writeFileSync(fault, 'EROFS');
      await flow.setTopicFilter(`${choice}/mine`);
      await expect(page.getByText('the disk is read-only')).toBeVisible();
      // In one step: a file that is read while half written is another conflict, which would be offered first.
      writeFiles(app.home, dataPolicy('mine', `${choice}/theirs`));
      renameSync(join(app.home, 'policies/mine.json'), join(app.folder, 'policies/mine.json'));
      rmSync(fault);
      await expect(page.getByText('Both versions are kept until you choose.')).toBeVisible();
      expect(filterOf(app)()).toBe(`${choice}/theirs`);
      expect(app.read('.sluice/recovery/policies/mine.json')).toContain(`${choice}/mine`);
      await page.getByRole('button', { name: choice }).click();
      await expect(page.getByText('Saved', { exact: true })).toBeVisible();
      await expect(flow.card('Topic')).toContainText(`${choice}/${kept}`);
      expect(filterOf(app)()).toBe(`${choice}/${kept}`);
    }
  });
});

test.describe('in the browser host', { tag: '@browser' }, () => {
  test('edits made while the link is lost are saved when Sluice is started again', async ({
    app,
    page,
    context,
  }) => {
    await app.open({
      ...dataPolicy('mine', 'first', { schema: 'any' }),
      ...jsonSchema('any', { const: {} }),
    });
    // Once it marks a fault, the editor has loaded its code, which it could not do without the host.
    await expect.poll(codeEditor(page, 'Payload').text).toBe('{}');
    await codeEditor(page, 'Payload').fill('[');
    await expect(codeEditor(page, 'Payload').errors).not.toHaveCount(0);
    await app.showPanel('Problems');
    await app.finishDownloads();
    await app.kill();
    await expect(page.getByText('The link to Sluice is lost. Your edits are kept')).toBeVisible();
    await designer(page).setTopicFilter('while/away');

    // The same port, as the app picks if it is free. Another test may have taken it by now, so a retry waits for it.
    const args = ['open', '--browser', '--no-open', '--json', '--port', new URL(page.url()).port];
    let again;
    await expect(() => (again = startSluice(args, asUser(app.home))).firstLine()).toPass();
    try {
      await (await context.newPage()).goto(JSON.parse(await again.firstLine()).url);
      await expect.poll(filterOf(app)).toBe('while/away');
      await expect(page.getByText('The link to Sluice is lost. Your edits are kept')).toBeHidden();
    } finally {
      await again.stop();
    }
  });
});
