import { expect, test } from 'vitest';
import { extensionXml, kafkaXml, rulesXml } from '../../test-support/tracing-files';
import { readWorkspace } from '../workspace/workspace';
import { checkWorkspace } from './workspace';

const found = (name: string, text: string) =>
  checkWorkspace(readWorkspace({ [`tracing/${name}.xml`]: text })).map(({ code, line }) => `${code} ${line}`);

test('good files have no problem', () => {
  expect([found('tracing', rulesXml), found('config', extensionXml())]).toEqual([[], []]);
});

test.each([
  ['>true<', '>yes<', ['invalid-setting 6']],
  ['<enabled>true</enabled>', '<enabeld>true</enabeld>', ['missing-field 5', 'unknown-field 6']],
  ['<enabled>true</enabled>', '<enabled>1</enabled><enabled>0</enabled>', ['duplicate-element 6']],
  ['plant/#', 'plant/#/a', ['invalid-topic-filter 9']],
  ['probe-\\d+', 'probe-(', ['invalid-client-regex 12']],
  ['probe-\\d+', 'probe-\\X', ['regex-dialect 12']],
  ['>true<', '>${ENV:TRACE}<', ['suspicious-setting 6']],
  ['</exclude>', '</exclud>', ['not-xml 19']],
  ['<tracing>', '<!DOCTYPE tracing SYSTEM "t.dtd"><tracing>', ['ignored-dtd 2']],
])('in tracing.xml, %s as %s', (good, bad, expected) => {
  expect(
    found(
      'tracing',
      rulesXml.replace(good, () => bad),
    ),
  ).toEqual(expected);
});

const batch = (name: string, value: string) =>
  extensionXml(`<batch-span-processor><${name}>${value}</${name}></batch-span-processor>`);
const otlp = (id: string, endpoint: string, protocol = 'grpc') =>
  extensionXml().replace(
    '</exporters>',
    `<otlp-exporter><id>${id}</id><endpoint>${endpoint}</endpoint><protocol>${protocol}</protocol></otlp-exporter>$&`,
  );

test.each([
  [batch('schedule-delay', '5s'), 'invalid-setting 3'],
  [batch('export-timeout', '-1'), 'invalid-setting 3'],
  [batch('max-queue-size', '100'), 'suspicious-setting 3'],
  [extensionXml('<propagators><propagator>tracecontex</propagator></propagators>'), 'invalid-setting 3'],
  [otlp('z', 'http://c:4317'), 'duplicate-id 6'],
  [otlp('o', 'c:4317'), 'invalid-setting 6'],
  [otlp('o', 'http://c:99999'), 'invalid-setting 6'],
  [otlp('o', 'http://c:4318'), 'suspicious-setting 6'],
  [otlp('o', 'http://c:1', 'http/json'), 'invalid-setting 6'],
  [otlp('o', 'https://me:pw@c'), 'secret-in-file 6'],
  ['<hivemq/>', 'wrong-type 1'],
  [rulesXml, 'misplaced-file 2'],
])('in config.xml, case %#', (text, expected) => {
  expect(found('config', text)).toEqual([expected]);
});

test("a Kafka file's wrong direction and password are flagged", () => {
  expect(found('kafka', kafkaXml())).toEqual(['wrong-direction 16', 'secret-in-file 4']);
  expect(found('kafka', kafkaXml('${ENV:PASSWORD}'))).toEqual(['wrong-direction 16']);
});
