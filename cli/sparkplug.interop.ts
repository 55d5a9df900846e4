import { connectAsync } from 'mqtt';
import sparkplug from 'sparkplug-payload';
import type { UMetric } from 'sparkplug-payload/lib/sparkplugbpayload.js';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../test-support/folders';
import { startMosquitto } from '../test-support/mosquitto';
import { startSluice } from '../test-support/sluice';

const encode = (metrics: object[], seq?: number) =>
  Buffer.from(
    sparkplug.get('spBv1.0').encodePayload({ timestamp: Date.now(), metrics: metrics as UMetric[], seq }),
  );

const bdSeq = { name: 'bdSeq', type: 'Int64', value: 3 };
const everyType = [
  ...['Int8', 'Int16', 'Int32', 'Int64'].map((type) => ({ type, value: -23 })),
  ...['UInt8', 'UInt16', 'UInt32', 'UInt64', 'Float', 'Double', 'DateTime'].map((type) => ({
    type,
    value: 200,
  })),
  ...['String', 'Text', 'UUID'].map((type) => ({ type, value: 'ä' })),
  { type: 'Boolean', value: false, properties: { Quality: { type: 'Int32', value: 192 } } },
  { type: 'Bytes', value: Buffer.of(1) },
  { type: 'Int32', value: null },
  {
    type: 'DataSet',
    value: { numOfColumns: 2, columns: ['a', 'b'], types: ['Int8', 'String'], rows: [[-1, 'x']] },
  },
  {
    type: 'Template',
    value: {
      templateRef: 'Motor',
      isDefinition: false,
      metrics: [{ name: 'Rpm', type: 'Int16', value: -5 }],
    },
  },
].map((metric, at) => ({ ...metric, name: `m${at}`, alias: at + 1 }));

test("Tahu's encoder through Mosquitto: only the planted faults are reported, and a will ends the session", async () => {
  const { url } = await startMosquitto();
  const check = startSluice(['sparkplug', 'check', '--broker', url, '--duration', '4', '--json'], {
    home: temporaryFolder(),
  });
  onTestFinished(async () => void (await check.stop('SIGKILL')));
  await expect.poll(() => check.output.stderr, { timeout: 20_000 }).toContain('Listening');
  const will = { topic: 'spBv1.0/g/NDEATH/n', payload: encode([bdSeq]), qos: 1 as const };
  const node = await connectAsync(url, { reconnectPeriod: 0, will });
  const send = (topic: string, payload: Buffer | string) =>
    node.publishAsync(`spBv1.0/${topic}`, payload, { qos: 1 });
  await send('STATE/scada', '{"online":true,"timestamp":1}');
  await send('g/NBIRTH/n', encode([bdSeq], 254));
  await send('g/DBIRTH/n/d', encode(everyType, 255));
  await send(
    'g/DDATA/n/d',
    encode(
      everyType.map((metric) => ({ ...metric, name: undefined })),
      0,
    ),
  );
  await send('g/DDATA/n/d', encode([{ alias: 1, type: 'String', value: '1' }], 1));
  await send('g/NDATA/n', encode([], 3));
  node.stream.destroy();

  const { status, json } = await check.ended;
  expect(status).toBe(1);
  expect(json).toMatchObject({
    hosts: [{ host: 'scada', online: true }],
    nodes: [
      { node: 'n', online: false, devices: [{ device: 'd', online: false, metrics: everyType.length }] },
    ],
    problems: [
      { code: 'wrong-type', topic: 'spBv1.0/g/DDATA/n/d' },
      { code: 'seq-gap', topic: 'spBv1.0/g/NDATA/n' },
    ],
  });
});
