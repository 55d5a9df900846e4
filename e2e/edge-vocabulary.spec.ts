import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { dataHubPath, edgePaths } from '../shared/dialects/data-hub/routes';
import { expect, test } from './support/app';
import { designer } from './support/designer';
import { dataPolicyFile, savedPolicy, schemaFiles } from './support/policies';

/** A stand-in for an empty Edge that has a variable and a function which Sluice does not know. */
const answers = new Map<string, object>([
  [edgePaths.configuration, { environment: { properties: { version: '2026.12' } } }],
  [edgePaths.capabilities, { items: [{ id: 'data-hub' }] }],
  [
    edgePaths.variables,
    { items: [{ variable: 'site', description: 'The plant', policyType: ['DATA_POLICY'] }] },
  ],
  [
    edgePaths.functions,
    {
      items: [
        {
          functionId: 'Audit.note',
          metadata: {},
          schema: { required: ['text'], properties: { text: { type: 'string', format: 'interpolation' } } },
        },
      ],
    },
  ],
]);

const textsIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join();

test("an Edge's variables and functions are offered, and still are offline", async ({ app, page }) => {
  const edge = createServer(({ url = '' }, response) => {
    const answer = answers.get(url) ?? (url.startsWith(dataHubPath) ? { items: [] } : undefined);
    response
      .writeHead(answer ? 200 : 404, { 'Content-Type': 'application/json' })
      .end(JSON.stringify(answer ?? {}));
  }).unref();
  await once(edge.listen(0, '127.0.0.1'), 'listening');
  await app.cli('connection', 'add', 'plant', `http://127.0.0.1:${edge.address().port}`);
  await app.open({ ...schemaFiles('position'), ...dataPolicyFile('gps', 'gps') });
  let flow = designer(page);
  await page.getByRole('navigation', { name: 'Explorer' }).getByText('plant').click();
  await page.getByRole('main').getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(page.getByRole('contentinfo')).toContainText('plant connected');
  await app.openDraft('Policies', 'gps');
  await flow.addStep('valid', 'Audit.note');
  await flow.compose('text', 'at ${site}');
  await expect
    .poll(() => savedPolicy(app, 'gps').onSuccess.pipeline)
    .toEqual([{ id: 'note', functionId: 'Audit.note', arguments: { text: 'at ${site}' } }]);

  edge.close().closeAllConnections();
  await expect.poll(() => textsIn(join(app.home, '.config'))).toContain('The plant');
  await app.finishDownloads();
  await app.kill();
  page = await app.start(app.folder);
  flow = designer(page);
  // The kill may have come before the open tabs were stored.
  await app.openDraft('Policies', 'gps');
  await flow.card('Audit.note').click();
  await flow.field('text').press('$');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['site The plant']);
});
