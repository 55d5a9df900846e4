import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../test-support/folders';
import { badPosition, gpsPolicy, gpsSchema } from '../../../test-support/gps';
import { jsonCaller } from '../../../test-support/http';
import { rawClient } from '../../../test-support/raw-client';
import { startJaeger, startOtlpCollector } from '../../../test-support/real-collectors';
import { schemaBody, testSandbox } from '../../../test-support/sandbox';
import { exportingTo, tracingAll } from '../../../test-support/tracing-files';
import { filesIn, followTracing } from './follow';

const patiently = { timeout: 20_000 };

/** Has a policy drop one message, and waits until the collector has taken its five spans. Gives the trace's id. */
async function exportOneTrace(protocol: string, endpoint: string) {
  const { sandbox, mqtt, add, tools } = await testSandbox();
  const files = { 'tracing.xml': tracingAll, 'config.xml': exportingTo([{ protocol, endpoint }]) };
  await followTracing(sandbox, filesIn(temporaryFolder(files)), { tracesAll: false });
  await add('schema', schemaBody('gps', gpsSchema));
  await add('data-policy', gpsPolicy());
  await (await rawClient(mqtt, 'truck')).publish('vehicles/8/gps', badPosition);
  await expect
    .poll(() => tools().tracing(), patiently)
    .toMatchObject({ exporters: [{ metrics: { 'exporter.exported': 5 } }] });
  return (await tools().tracing()).traces[0].traceId;
}

test("Jaeger takes the Zipkin exporter's spans, and gives the trace back", async () => {
  const jaeger = await startJaeger();
  const before = Date.now();
  const traceId = await exportOneTrace('zipkin', jaeger.zipkin);
  const read = async () => (await jsonCaller(jaeger.query)('GET', `/api/traces/${traceId}`)).json.data?.[0];
  await expect.poll(async () => (await read())?.spans.length, patiently).toBe(5);
  const { spans, processes } = await read();
  const named = (name: string) => spans.find(({ operationName }) => operationName === name);
  const root = named('receive vehicles/8/gps');
  expect(processes[root.processID].serviceName).toBe('Plant');
  expect(Math.abs(root.startTime / 1000 - before)).toBeLessThan(60_000);
  expect(named('policy check-gps').references).toMatchObject([{ refType: 'CHILD_OF', spanID: root.spanID }]);
  expect(named('validate gps').tags).toContainEqual(expect.objectContaining({ key: 'error' }));
});

test.each(['grpc', 'http/protobuf'] as const)(
  "the OpenTelemetry Collector's receiver takes OTLP over %s",
  async (protocol) => {
    const collector = await startOtlpCollector();
    await exportOneTrace(protocol, collector[protocol]);
    await expect.poll(collector.screen, patiently).toMatch(/Plant.*vehicles\/8\/gps/s);
  },
);
