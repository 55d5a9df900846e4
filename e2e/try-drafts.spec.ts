import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';
import { designer } from './support/designer';

test('try samples, save a run as a test, and see an edit break it', async ({ app, page }) => {
  const flow = designer(page);
  const result = page.getByRole('region', { name: 'Result' });
  await app.openExample();
  await app.openDraft('Policies', 'check-gps');
  await app.showPanel('Run');

  await page.getByRole('button', { name: 'Valid sample', exact: true }).click();
  await expect(result).toContainText('Delivered');
  await page.getByRole('button', { name: 'Invalid sample' }).click();
  await expect(result).toContainText('Dropped');
  await codeEditor(page, 'Payload').fill('{"latitude": 120, "longitude": 11}');
  await expect(result).toContainText('latitude is 120, above the maximum of 90');
  await expect(flow.card('Drop')).toHaveAttribute('data-taken');
  await app.expectAccessible();

  await page.getByRole('button', { name: 'Save as test' }).click();
  await expect.poll(() => app.read('tests/check-gps-dropped.json')).toContain('"outcome": "dropped"');
  expect((await app.cli('test', '-w', app.folder)).status).toBe(0);

  await flow.card('Drop').click();
  await page.keyboard.press('Delete');
  await expect(result).toContainText('Delivered');
  await app.showPanel('Tests');
  await expect(
    page.getByLabel('Tests', { exact: true }).getByText('expected "dropped", but got "delivered"'),
  ).toHaveCount(2);
  await app.expectAccessible();

  await app.openDraft('Policies', 'guard-engine');
  await app.showPanel('Run');
  await expect.poll(codeEditor(page, 'Payload').text).toContain('fuelPercent');
  await codeEditor(page, 'Payload').fill('{"rpm": 900, "gear": "DRIVE"}');
  await expect(result).toContainText('The JSON was encoded with the schema engine');
  await expect(result).toContainText('Delivered');
});

test('replay a capture, follow an example into Run, and cancel a slow replay', async ({ app, page }) => {
  const event = (latitude: number) =>
    JSON.stringify({ topic: 'vehicles/7/gps', payload: JSON.stringify({ latitude, longitude: 11 }) });
  const lines = Array.from({ length: 1000 }, (_, index) => event(index % 10 === 9 ? 120 : 48));
  writeFileSync(join(app.home, 'monday.jsonl'), [...lines, 'not JSON'].join('\n'));
  await app.openExample();
  await app.showPanel('Replay');
  await page.getByRole('button', { name: 'Choose a capture…' }).click();
  await app.pickFile('monday.jsonl');

  const findings = page.getByRole('region', { name: 'Findings' });
  await expect(page.getByText('100 dropped · 10%')).toBeVisible();
  await expect(findings).toContainText('Line 1001 was skipped');
  await findings.getByText('latitude is above the maximum of 90').click();
  await app.expectAccessible();
  await findings.getByRole('button', { name: 'Open in Run' }).first().click();
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('From line 10');

  // Each of these messages takes a second, so the replay cannot end by itself.
  await app.openDraft('Schemas', 'gps');
  await page.keyboard.press('Alt+j');
  await codeEditor(page, 'schema.json').fill('{"pattern": "^(a+)+$"}');
  const slow = JSON.stringify({ topic: 'vehicles/7/gps', payload: `"${'a'.repeat(60)}!"` });
  writeFileSync(join(app.home, 'monday.jsonl'), `${slow}\n`.repeat(1000));
  await app.showPanel('Replay');
  await page.getByRole('button', { name: 'Replay again' }).click();
  await expect(page.getByText(/^\d+ undecided · 100%/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Cancelled part way')).toBeVisible();
});
