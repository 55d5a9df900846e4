import { equal } from 'node:assert/strict';
import { compileSchema } from '../electron/formats/runtime';
import { startQuickJs } from '../electron/scripts/machine';
import { createSimulator } from '../electron/simulation/simulator';
import { ignoreDiagnostics } from '../electron/simulation/try-events';
import { readEvent } from '../shared/engine/event';
import type { ClientEvent } from '../shared/engine/trace';
import { policySetOf, type PolicySet } from '../shared/workspace/policy-set';
import { readWorkspace } from '../shared/workspace/workspace';
import { reading, readingSchema, validatingPolicy } from './readings';
import { reportFigure, reportTarget } from './report';

const count = 10_000;
const rounds = 5;

const script = `function transform(publish, context) {
  publish.payload.temperature = ((publish.payload.temperature - 32) * 5) / 9;
  publish.payload.unit = 'C';
  return publish;
}`;

// The shape and size of a Sparkplug B data message.
const sparkplug = `syntax = "proto2";
message Payload {
  message Metric {
    optional string name = 1;
    optional uint64 alias = 2;
    optional uint64 timestamp = 3;
    optional uint32 datatype = 4;
    oneof value { uint32 int_value = 10; double double_value = 13; bool boolean_value = 14; }
  }
  optional uint64 timestamp = 1;
  repeated Metric metrics = 2;
  optional uint64 seq = 3;
}`;

const serdes = (way: string, schemaId: string): object => ({
  id: way,
  functionId: `Serdes.${way}`,
  arguments: { schemaId, schemaVersion: 'latest' },
});
const transforming = (id: string, from: string, to: string, ...steps: object[]): string =>
  JSON.stringify({
    id,
    matching: { topicFilter: id },
    onSuccess: { pipeline: [serdes('deserialize', from), ...steps, serdes('serialize', to)] },
  });

const set: PolicySet = policySetOf(
  readWorkspace({
    'schemas/reading/schema.json': JSON.stringify(readingSchema()),
    'schemas/any/schema.json': '{}',
    'schemas/sparkplug/payload.proto': sparkplug,
    'schemas/sparkplug/meta.json': '{"id":"sparkplug","format":"protobuf","messageType":"Payload"}',
    'scripts/convert/script.js': script,
    'policies/script.json': transforming('script', 'reading', 'reading', {
      id: 'convert',
      functionId: 'fn:convert:latest',
      arguments: {},
    }),
    'policies/decode.json': transforming('decode', 'sparkplug', 'any'),
    'policies/validate.json': JSON.stringify(validatingPolicy('validate', 'validate', 'sparkplug')),
  }),
);

async function rateOf(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return (count / (performance.now() - started)) * 1000;
}

const simulator = createSimulator(set);
async function simulate(events: ClientEvent[]): Promise<void> {
  let delivered = 0;
  await simulator.each(events, ({ published }) => (delivered += published.length));
  equal(delivered, count);
}
const perSecond = (rate: number): string => `${Math.round(rate).toLocaleString('en-US')} a second`;

// The baseline makes one call for each message: JSON text in, the same script, JSON text out.
const context = (await startQuickJs()).newContext();
const call = context.unwrapResult(
  context.evalCode(`${script}; (text) => JSON.stringify(transform(JSON.parse(text), {}))`),
);
const payloads = Array.from({ length: count }, (_, index) => reading(index));
function bare(): void {
  for (const payload of payloads) {
    const input = context.newString(
      `{"topic":"script","qos":0,"retain":false,"userProperties":[],"payload":${payload}}`,
    );
    const output = context.unwrapResult(context.callFunction(call, context.undefined, input));
    JSON.parse(context.getString(output));
    input.dispose();
    output.dispose();
  }
}

const events = payloads.map((payload) => readEvent({ topic: 'script', payload }));
let [bareRate, scriptRate] = [0, 0];
for (let round = 0; round < rounds; round++) {
  bareRate = Math.max(bareRate, await rateOf(bare));
  scriptRate = Math.max(scriptRate, await rateOf(() => simulate(events)));
}
reportTarget(
  'Deserialize, script and serialize, against bare QuickJS calls',
  scriptRate / bareRate,
  { atLeast: 0.6 },
  `${perSecond(scriptRate)} against ${perSecond(bareRate)}`,
);

const metrics = Array.from({ length: 20 }, (_, alias) => ({
  name: `Line 1/Motor ${alias}/Speed`,
  alias,
  timestamp: 1_767_225_600_000,
  datatype: 10,
  doubleValue: alias * 1.5,
}));
const [source] = set.schemas.get('sparkplug') ?? [];
if (!source) throw new Error('The schema is missing.');
const bytes = (await compileSchema(source.source, set.schemas)).encode(
  JSON.stringify({ timestamp: 1_767_225_600_000, metrics, seq: 7 }),
  ignoreDiagnostics,
);
for (const [topic, title] of [
  ['validate', 'validated'],
  ['decode', 'turned into JSON'],
] as const) {
  const event = readEvent({ topic, payloadBase64: Buffer.from(bytes).toString('base64') });
  let rate = 0;
  for (let round = 0; round < 3; round++)
    rate = Math.max(rate, await rateOf(() => simulate(Array<ClientEvent>(count).fill(event))));
  reportFigure(`Sparkplug-sized Protobuf (20 metrics, ${bytes.length} bytes), ${title}`, perSecond(rate));
}
