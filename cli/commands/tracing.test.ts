import iconv from 'iconv-lite';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changeMappingFile } from '../../electron/tracing/mapping-file';
import { openWorkspace } from '../../electron/workspace/store';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sluice } from '../../test-support/sluice';
import { extensionXml, kafkaXml, rulesXml } from '../../test-support/tracing-files';

const parent = (flags: string) => `00-${'a'.repeat(32)}-${'b'.repeat(16)}-${flags}`;

test('decide names the rule, and counts a capture by rule', async () => {
  const events = [
    { topic: 'plant/1/oven' },
    { topic: 'plant/2/oven' },
    { topic: 'plant/1/debug', clientId: 'probe-1' },
    { topic: 'lab', clientId: 'probe-1' },
    { topic: 'lab', clientId: 'probe-1x' },
    { topic: 'lab', userProperties: [{ name: 'traceparent', value: parent('01') }] },
    { topic: 'plant/1/oven', userProperties: [{ name: 'traceparent', value: parent('00') }] },
    { event: 'connect' },
  ].map((event) => JSON.stringify({ payload: '', ...event }));
  const cwd = temporaryWorkspace({
    'tracing/tracing.xml': rulesXml,
    'day.jsonl': [...events, '?'].join('\r\n'),
  });

  expect((await sluice(['tracing', 'decide', '--topic', 'plant/1/debug'], { cwd })).stdout).toBe(
    'From client-1: Not sampled, because the topic filter "plant/+/debug" on line 17 excludes it.\n' +
      'To client-1: Context withheld, because this is switched off.\n',
  );
  const { json } = await sluice(['tracing', 'decide', '--input', 'day.jsonl', '--json'], { cwd });
  expect(json).toMatchObject({ total: 7, sampled: 4, malformed: 1 });
  expect(json.decisions.map(({ count, because, rule }) => [count, because, rule?.line])).toEqual([
    [2, 'included', 9],
    [1, 'excluded', 17],
    [1, 'included', 12],
    [1, 'not-included', undefined],
    [1, 'context', undefined],
    [1, 'context', undefined],
  ]);
});

test('a pattern that never ends is stopped, and a broken file gives no answer', async () => {
  const ask = (pattern: string) =>
    sluice(['tracing', 'decide', '--topic', 'a', '--client-id', `${'a'.repeat(60)}!`], {
      cwd: temporaryWorkspace({ 'tracing/tracing.xml': rulesXml.replace('probe-\\d+', pattern) }),
    });
  expect((await ask('(a+)+')).stderr).toContain('ran past the time limit');
  expect((await ask('(')).stderr).toContain('Fix line 12 of tracing/tracing.xml first');
});

test('import takes the files out of a HiveMQ folder, and export puts them back', async () => {
  const installed = {
    'conf/tracing.xml': rulesXml,
    'extensions/hivemq-distributed-tracing-extension/conf/config.xml': extensionXml(),
    'extensions/hivemq-kafka-extension/conf/config.xml': kafkaXml('${ENV:PASSWORD}'),
  };
  const cwd = temporaryWorkspace();
  const hivemq = temporaryFolder({ ...installed, 'conf/config.xml': '<hivemq/>' });
  const { json } = await sluice(['import', hivemq, '--json'], { cwd });
  expect(json.imported.map(({ path }) => path)).toEqual([
    'tracing/tracing.xml',
    'tracing/config.xml',
    'tracing/kafka.xml',
  ]);

  await sluice(['export', '--format', 'tracing', '--out', 'out'], { cwd });
  for (const [path, text] of Object.entries(installed))
    expect(readFileSync(join(cwd, 'out', path), 'utf8')).toBe(text);
  await sluice(['export', '--format', 'rest', '--no-sources', '--out', 'rest'], { cwd });
  expect(readFileSync(join(cwd, 'rest/tracing/tracing.xml'), 'utf8')).toBe(rulesXml);
});

test('a file with a password is not imported, and its mappings are listed without it', async () => {
  const cwd = temporaryWorkspace({ 'config.xml': kafkaXml() });
  const refused = await sluice(['import', 'config.xml'], { cwd });
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Line 4 holds a secret in <password>'),
  });
  expect(existsSync(join(cwd, 'tracing'))).toBe(false);

  const listed = await sluice(['tracing', 'mappings', 'config.xml', '--json'], { cwd });
  expect(listed.json.problems).toMatchObject([{ code: 'wrong-direction', line: 16 }]);
  expect(listed.stdout + refused.stderr).not.toContain('hunter2');
  const mended = await sluice(['tracing', 'mappings', 'config.xml', '--mend', 'in', '--on', 'out'], { cwd });
  expect(mended).toMatchObject({
    status: 0,
    stdout: 'on  out (mqtt-to-kafka-mapping)\non  in (kafka-to-mqtt-transformer)\n',
  });
});

const declaring = (name: string, text: string) => text.replace('UTF-8', name);
const savedAs: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'a mark and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'mixed line ends': (text) => Buffer.from(text.replace('-->\n', '-->\r\n')),
  'UTF-16': (text) =>
    iconv.encode(declaring('UTF-16', text.replaceAll('\n', '\r\n')), 'utf16be', { addBOM: true }),
  'Latin-1': (text) => iconv.encode(declaring('ISO-8859-1', text), 'latin1'),
  'Shift JIS': (text) => iconv.encode(declaring('Shift_JIS', text.replace('Süd', '工場')), 'shiftjis'),
};

test.each(Object.entries(savedAs))('a switch keeps every other byte of a file in %s', async (_, save) => {
  const path = join(temporaryFolder({ 'config.xml': save(kafkaXml()) }), 'config.xml');
  await changeMappingFile(path, [
    { id: 'out', to: 'on' },
    { id: 'in', to: 'off' },
  ]);
  const added = [
    '<tracing>',
    '\t<outbound-context-propagation>',
    '\t\t<enabled>true</enabled>',
    '\t</outbound-context-propagation>',
    '</tracing>',
  ];
  const expected = kafkaXml()
    .replace('<sampling><enabled>true', '<sampling><enabled>false')
    .replace('</kafka-topic>', `$&${added.map((line) => `\n\t\t\t${line}`).join('')}`);
  expect(readFileSync(path)).toEqual(save(expected));
});

test.each(Object.entries(savedAs))('a draft in %s is saved as it was', async (name, save) => {
  const folder = temporaryWorkspace({ 'tracing/kafka.xml': save(kafkaXml('')) });
  const store = openWorkspace(folder);
  const text = store.files()['tracing/kafka.xml'];
  expect(text).toContain(name === 'Shift JIS' ? '工場' : 'Süd');
  await store.apply([{ path: 'tracing/kafka.xml', text: text.replace('readings', 'events') }]);
  expect(readFileSync(join(folder, 'tracing/kafka.xml'))).toEqual(
    save(kafkaXml('').replace('readings', 'events')),
  );
});

test('Kinesis is traced stream by stream, and only on the way in', async () => {
  const xml = `<hivemq-amazon-kinesis-extension>
<mqtt-to-kinesis-routes><mqtt-to-kinesis-route><id>up</id><tracing><sampling><enabled>true</enabled></sampling></tracing></mqtt-to-kinesis-route></mqtt-to-kinesis-routes>
<kinesis-to-mqtt-routes><kinesis-to-mqtt-route><id>down</id><kinesis-streams><kinesis-stream><name>a</name></kinesis-stream><kinesis-stream><name>b</name></kinesis-stream></kinesis-streams></kinesis-to-mqtt-route></kinesis-to-mqtt-routes>
</hivemq-amazon-kinesis-extension>`;
  const path = join(temporaryFolder({ 'config.xml': xml }), 'config.xml');
  const both = changeMappingFile(
    path,
    ['down/b', 'up'].map((id) => ({ id, to: 'on' })),
  );
  await expect(both).rejects.toThrow('Cannot trace "up"');
  expect(readFileSync(path, 'utf8')).toBe(xml);

  const { mappings, problems } = await changeMappingFile(path, [{ id: 'down/b', to: 'on' }]);
  expect(mappings.map(({ id, enabled }) => `${id} ${enabled}`)).toEqual([
    'up false',
    'down/a false',
    'down/b true',
  ]);
  expect(problems).toMatchObject([{ code: 'wrong-direction', line: 2 }]);
});
