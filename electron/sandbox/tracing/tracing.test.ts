import { rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseTraceparent } from '../../../shared/tracing/traceparent';
import { collectors, endpointOf } from '../../../test-support/collectors';
import { temporaryFolder } from '../../../test-support/folders';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../../../test-support/gps';
import { occupyPort } from '../../../test-support/ports';
import { lasting, rawClient } from '../../../test-support/raw-client';
import { schemaBody, testSandbox } from '../../../test-support/sandbox';
import { exportingTo, rulesXml, tracingAll } from '../../../test-support/tracing-files';
import { writeFiles } from '../../../test-support/write-files';
import { filesIn, followTracing, type Choices } from './follow';

const patiently = { timeout: 20_000 };
const [traceId, spanId] = ['4bf92f3577b34da6a3ce929d0e0e4736', '00f067aa0ba902b7'];
const carrying = (traceparent: string, more = {}) => ({
  properties: { userProperties: { traceparent, ...more } },
});

async function traced(files: Record<string, string>, choices: Choices = { tracesAll: false }) {
  const [test, folder] = [await testSandbox(), temporaryFolder(files)];
  const apply = await followTracing(test.sandbox, filesIn(folder), choices);
  const status = () => test.tools().tracing();
  const topics = async () => (await status()).traces.map(({ topic }) => topic).reverse();
  return { ...test, folder, apply, status, topics, from: await rawClient(test.mqtt, 'from') };
}

test("each exporter gets a message's spans, in the publisher's trace", async () => {
  const all = await collectors();
  const config = exportingTo(Object.values(all), { 'schedule-delay': 10, 'max-export-batch-size': 3 });
  const { mqtt, add, from, status } = await traced({ 'tracing.xml': tracingAll, 'config.xml': config });
  await add('schema', schemaBody('gps', gpsSchema));
  await add('data-policy', gpsPolicy());
  const [backend, device] = [await rawClient(mqtt, 'backend'), await rawClient(mqtt, 'device-1')];
  for (const client of [backend, device]) await client.subscribe('#');
  const sent = carrying(`00-${traceId}-${spanId}-01`, { tracestate: 'acme=1' });
  const before = Date.now();
  await from.publish('vehicles/7/gps', goodPosition, sent);
  await from.publish('vehicles/8/gps', badPosition);
  const passedOn = (await backend.next()).properties.userProperties;
  expect(await device.next()).toMatchObject(sent);

  for (const { protocol, spans, batchSizes } of Object.values(all)) {
    await expect.poll(() => spans.length, patiently).toBe(10);
    const tree = (parentId: string): unknown[] =>
      spans
        .filter((span) => span.parentId === parentId)
        .sort((a, b) => a.start - b.start)
        .map(({ id, name, kind, error }) => [`${kind} ${name}${error ? ' failed' : ''}`, ...tree(id)]);
    expect(tree(spanId), protocol).toEqual([
      [
        'CONSUMER receive vehicles/7/gps',
        ['INTERNAL policy check-gps', ['INTERNAL validate gps']],
        ['PRODUCER send vehicles/7/gps'],
        ['PRODUCER send vehicles/7/gps'],
      ],
    ]);
    expect(tree(''), protocol).toEqual([
      [
        'CONSUMER receive vehicles/8/gps failed',
        [
          'INTERNAL policy check-gps failed',
          ['INTERNAL validate gps failed'],
          ['INTERNAL System.log'],
          ['INTERNAL Mqtt.drop'],
        ],
      ],
    ]);
    expect(spans.filter((span) => span.traceId === traceId)).toHaveLength(5);
    const delivery = spans.find(({ id }) => id === parseTraceparent(passedOn.traceparent)?.spanId);
    expect(delivery).toMatchObject({
      service: 'Plant',
      traceId,
      attributes: { 'messaging.system': 'mqtt', 'messaging.client.id': 'backend', 'messaging.mqtt.qos': '0' },
    });
    expect(Math.abs((delivery?.start ?? 0) / 1000 - before)).toBeLessThan(60_000);
    expect(spans.filter(({ start, end }) => end < start)).toEqual([]);
    expect(Math.max(...batchSizes)).toBe(3);
  }
  expect([passedOn.tracestate, all.grpc.spans[0].traceState]).toEqual(['acme=1', 'acme=1']);
  const metrics = {
    'queue-size.current': 0,
    'spans.processed': 10,
    'exporter.seen': 10,
    'exporter.exported': 10,
  };
  await expect
    .poll(status, patiently)
    .toMatchObject({ spansStarted: 10, exporters: Array(3).fill({ metrics }) });
});

test('a traceparent decides on sampling, and otherwise the rules do', async () => {
  const choices = { tracesAll: false };
  const { mqtt, from, topics, apply } = await traced({ 'tracing.xml': rulesXml }, choices);
  const to = await rawClient(mqtt, 'to');
  await to.subscribe('plant/1');
  for (const topic of ['plant/1', 'plant/1/debug', 'office']) await from.publish(topic, '');
  await (await rawClient(mqtt, 'probe-1', { protocolVersion: 4 })).publish('probed', '');
  await from.publish('asked', '', carrying(`00-${traceId}-${spanId}-01`));
  await from.publish('plant/declined', '', carrying(`00-${traceId}-${spanId}-00`));
  await from.publish('plant/garbled', '', carrying('00-nonsense'));
  expect(await topics()).toEqual(['plant/1', 'probed', 'asked', 'plant/garbled']);
  // This file does not switch propagation on.
  expect((await to.next()).properties).toBeUndefined();
  choices.tracesAll = true;
  await apply();
  await from.publish('office', '');
  expect((await topics()).at(-1)).toBe('office');
});

test('a delivery that waits, or is lost, shows in the trace', async () => {
  const { mqtt, from, status, tools } = await traced({ 'tracing.xml': tracingAll });
  for (const qos of [0, 1] as const) {
    const away = await rawClient(mqtt, `away-${qos}`, lasting());
    await away.subscribe('a', { qos });
    await away.leave();
  }
  await from.publish('a', 'x');
  const late = await (await rawClient(mqtt, 'away-1', lasting())).next();
  const { root, ...found } =
    (await tools().trace(parseTraceparent(late.properties.userProperties.traceparent)?.traceId ?? '')) ?? {};
  expect((await status()).traces).toEqual([found]);
  expect(root?.children.map(({ error, end }) => [error, end > root.end])).toEqual([
    ['The client was offline.', false],
    [undefined, true],
  ]);
});

test('the files are reloaded, and the last valid ones stay', async () => {
  const { http, zipkin } = await collectors();
  const { folder, from, log, topics } = await traced({
    'tracing.xml': rulesXml,
    'config.xml': exportingTo([http]),
  });
  async function change(work: () => unknown, words: string) {
    await expect.poll(() => log.length, patiently).toBeGreaterThan(0);
    log.length = 0;
    work();
    await expect.poll(() => log.map(({ message }) => message).join(), patiently).toContain(words);
  }
  await change(
    () => writeFiles(folder, { 'tracing.xml': tracingAll.replace('true', 'maybe') }),
    'tracing.xml, line 2',
  );
  for (const topic of ['plant/1', 'office']) await from.publish(topic, '');
  await change(() => writeFiles(folder, { 'tracing.xml': tracingAll }), 'loaded');
  await from.publish('office/2', '');
  await change(() => writeFiles(folder, { 'config.xml': exportingTo([zipkin]) }), zipkin.endpoint);
  await from.publish('office/3', '');
  await expect.poll(() => [http.spans.length, zipkin.spans.length], patiently).toEqual([2, 1]);
  await change(
    () => ['tracing.xml', 'config.xml'].forEach((name) => rmSync(join(folder, name))),
    'Tracing is off',
  );
  await from.publish('office/4', '');
  expect(await topics()).toEqual(['plant/1', 'office/2', 'office/3']);
});

test('collectors that are down or never answer cost spans, but no message', async () => {
  const { port, release } = await occupyPort();
  await release();
  const silent = await endpointOf(createServer((socket) => socket.resume().on('error', () => {})));
  const exporters = [`http://127.0.0.1:${port}`, silent].flatMap((endpoint) =>
    ['grpc', 'http/protobuf', 'zipkin'].map((protocol) => ({ protocol, endpoint })),
  );
  const batch = {
    'schedule-delay': 10,
    'max-queue-size': 20,
    'max-export-batch-size': 10,
    'export-timeout': 200,
  };
  const { from, status, log } = await traced({
    'tracing.xml': tracingAll,
    'config.xml': exportingTo(exporters, batch),
  });
  await from.subscribe('a');
  const payloads = Array.from({ length: 500 }, (_, index) => `${index}`);
  from.send(...payloads.map((payload) => ({ cmd: 'publish', topic: 'a', payload, qos: 0 })));
  expect(await from.payloads()).toEqual(payloads);
  const accountedFor = async () =>
    (await status()).exporters.map(({ metrics }) => metrics['spans.dropped'] + metrics['exporter.failed']);
  await expect.poll(accountedFor, patiently).toEqual(Array(6).fill(1000));
  await expect
    .poll(() => log.filter(({ message }) => message.startsWith('Spans do not reach')).length, patiently)
    .toBeGreaterThanOrEqual(6);
});

test('no exporter is opened for another machine without consent, or for a variable that is not set', async () => {
  const endpoints = ['http://collector.invalid:9411', 'http://${ENV:SLUICE_NOT_SET}'];
  const config = exportingTo(endpoints.map((endpoint) => ({ protocol: 'zipkin', endpoint })));
  const choices = { tracesAll: false, allowed: [] as string[] };
  const { from, status, apply } = await traced({ 'tracing.xml': tracingAll, 'config.xml': config }, choices);
  await from.publish('a', '');
  expect(await status()).toMatchObject({
    spansStarted: 1,
    exporters: [
      { needsConsent: true, metrics: { 'spans.processed': 0 } },
      { failure: expect.stringContaining('SLUICE_NOT_SET is not set') },
    ],
  });
  // No message follows, so nothing is sent there.
  choices.allowed.push(endpoints[0]);
  await apply();
  expect((await status()).exporters[0]).toMatchObject({
    needsConsent: false,
    metrics: { 'exporter.seen': 0 },
  });
});
