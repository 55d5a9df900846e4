import { equal } from 'node:assert/strict';
import { compileSchema } from '../electron/formats/runtime';
import { startQuickJs } from '../electron/scripts/machine';
import { createSimulator } from '../electron/simulation/simulator';
import { ignoreDiagnostics } from '../electron/simulation/try-events';
import { readEvent } from '../shared/engine/event';
import type { ClientEvent } from '../shared/engine/trace';
import { policySetOf, type PolicySet } from '../shared/workspace/policy-set';
import { readWorkspace } from '../shared/workspace/workspace';
import { reading, readingSchema, transformingPolicy, validatingPolicy } from './readings';
import { reportFigure, reportTarget } from './report';
import { sparkplugData, sparkplugFiles } from './sparkplug';

const count = 10_000;
const rounds = 5;

const script = `function transform(publish, context) {
  publish.payload.temperature = ((publish.payload.temperature - 32) * 5) / 9;
  publish.payload.unit = 'C';
  return publish;
}`;

const set: PolicySet = policySetOf(
  readWorkspace({
    'schemas/reading/schema.json': JSON.stringify(readingSchema()),
    ...sparkplugFiles,
    'scripts/convert/script.js': script,
    'policies/script.json': transformingPolicy('script', 'reading', 'reading', {
      id: 'convert',
      functionId: 'fn:convert:latest',
      arguments: {},
    }),
    'policies/decode.json': transformingPolicy('decode', 'sparkplug', 'any'),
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

const [source] = set.schemas.get('sparkplug') ?? [];
if (!source) throw new Error('The schema is missing.');
const bytes = (await compileSchema(source.source, set.schemas)).encode(
  JSON.stringify(sparkplugData(0)),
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
