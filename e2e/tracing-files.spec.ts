import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { kafkaXml, rulesXml } from '../test-support/tracing-files';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { pickItem } from './support/menus';
import { codeEditor } from './support/code-editor';

test('edit the rules in the form and as XML, and ask what would be traced', async ({ app, page }) => {
  const capture = ['plant/1/oven', 'lab', 'lab', 'lab'].map((topic) =>
    JSON.stringify({ topic, payload: '' }),
  );
  writeFiles(app.home, { 'day.jsonl': capture.join('\n') });
  const withUnknown = rulesXml.replace('</tracing>', '<future a="1"/></tracing>');
  await app.open({ 'tracing/tracing.xml': withUnknown });
  await app.openDraft('Tracing', 'tracing');
  const decision = page.getByRole('status', { name: 'Decision' });
  await page.getByLabel('Inspector', { exact: true }).getByLabel('Topic').fill('plant/1/oven');
  await expect(decision).toContainText('The topic filter "plant/#" on line 9 includes it');
  await page.getByRole('button', { name: 'Try a capture…' }).click();
  await app.pickFile('day.jsonl');
  await expect(page.getByRole('status', { name: 'Share' })).toContainText('Would sample 25% of 4 messages');

  const exclude = page.getByRole('region', { name: 'Sampling' }).getByRole('group', { name: 'Exclude' });
  await exclude.getByRole('button', { name: 'Client id pattern' }).click();
  await page.keyboard.type('client-(');
  await expect(exclude).toContainText('The client pattern is not valid');
  await page.keyboard.type('.*)');
  await expect(decision).toContainText('"client-(.*)" on line 20 excludes it');
  await page.getByRole('switch', { name: 'Pass the trace context' }).check();
  await expect(decision).toContainText('Context passed on');
  await app.expectAccessible();
  expect(app.read('tracing/tracing.xml')).toMatch(/für alle Werke.*<future a="1"\/>/s);

  await decision.getByRole('button', { name: 'Show' }).click();
  const xml = codeEditor(page, 'Tracing XML');
  await expect.poll(xml.text).toContain('client-(.*)');
  await xml.fill(rulesXml.replace('>true<', '>yes<'));
  await expect(xml.errors).toHaveCount(1);
  await page.getByText('Form', { exact: true }).click();
  await expect(page.getByRole('region', { name: 'Sampling' })).toContainText('must be true or false');
});

test('write the extension configuration from nothing, and switch a Kafka mapping', async ({ app, page }) => {
  writeFiles(app.home, { 'kafka.xml': kafkaXml() });
  const received: string[] = [];
  page.on('websocket', (socket) =>
    socket.on('framereceived', ({ payload }) => received.push(String(payload))),
  );
  await app.open();
  const add = async (name: string) => {
    await page
      .getByRole('treeitem', { name: 'Tracing 0' })
      .or(page.getByRole('treeitem', { name: 'Tracing 1' }))
      .click({ button: 'right' });
    await pickItem(page, name);
  };
  await add('Tracing exporters');
  await page.getByLabel('Service name').fill('');
  await page.getByLabel('Service name').pressSequentially('Plant & lab');
  await page.getByRole('button', { name: 'OTLP exporter' }).click();
  await page.getByRole('button', { name: 'Zipkin exporter' }).click();
  await page.getByLabel('Protocol').first().selectOption('http/protobuf');
  await expect(page.getByRole('group', { name: 'Exporter otlp' })).toContainText(
    'usually take grpc on port 4317',
  );
  await page.getByLabel('Queue size').fill('4096');
  await expect
    .poll(() => app.read('tracing/config.xml'))
    .toMatch(/Plant &amp; lab.*http\/protobuf.*zipkin.*4096/s);
  await app.expectAccessible();

  await add('Kafka or Kinesis');
  await app.pickFile('kafka.xml');
  const mappings = page.getByRole('region', { name: 'Mappings' });
  await expect(mappings).toContainText('is for records that go out to Kafka');
  await app.expectAccessible();
  await mappings.getByRole('switch').first().click();
  await expect(mappings.getByRole('switch').first()).toBeChecked();
  await mappings.getByRole('button', { name: 'Remove that setting' }).click();
  await expect(mappings).not.toContainText('is for records');
  expect(readFileSync(join(app.home, 'kafka.xml'), 'utf8').match(/<outbound-context/g)).toHaveLength(1);
  expect(received.join()).not.toContain('hunter2');
});

test('a simulated message has a waterfall', async ({ app, page }) => {
  await app.openExample();
  await app.openDraft('Policies', 'check-gps');
  await app.showPanel('Run');
  await codeEditor(page, 'Payload').fill('{"latitude": 120, "longitude": 11}');
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('above the maximum');
  await page.getByText('Waterfall').click();
  const waterfall = page.getByRole('group', { name: 'Waterfall' });
  await expect(waterfall.locator('summary')).toContainText([
    /^receive/,
    /^policy check-gps/,
    /^validate gps/,
    /^Mqtt.drop/,
  ]);
  await waterfall.getByText('validate gps').click();
  await expect(waterfall.getByText('gps@1')).toBeVisible();
  await app.expectAccessible();
});
