import { deepEqual } from 'node:assert/strict';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { fastestOf, measureNode, scratchFolder, type Measured } from './measure';
import { writeCapture } from './readings';
import { reportTarget } from './report';
import { sparkplugData, sparkplugProto } from './sparkplug';

const [nodes, count] = [100, 200_000];
const type = protobuf.parse(sparkplugProto).root.lookupType('Payload');

/** A birth from each node, then data by alias alone. */
const input = writeCapture(join(scratchFolder(), 'capture.jsonl'), count, (index) => {
  const round = Math.floor(index / nodes);
  const payload = sparkplugData(round) as { metrics: { name?: string; datatype?: number }[] };
  if (round > 0) for (const metric of payload.metrics) metric.name = metric.datatype = undefined;
  return {
    topic: `spBv1.0/plant/${round > 0 ? 'NDATA' : 'NBIRTH'}/node-${index % nodes}`,
    payloadBase64: Buffer.from(type.encode(payload).finish()).toString('base64'),
  };
});

const reading = (args: string[]) => (): Measured => {
  const measured = measureNode(...args);
  const { messages, problems } = JSON.parse(measured.stdout) as { messages: number; problems: unknown[] };
  deepEqual([messages, problems], [count, []]);
  return measured;
};

const { bare, sluice } = fastestOf(3, {
  bare: reading(['.cache/bench/bare-sparkplug.child.js', input]),
  sluice: reading(['dist/node/cli.js', 'sparkplug', 'check', '--input', input, '--json']),
});
reportTarget(
  '200,000 Sparkplug messages of 20 metrics checked, against decoding them with protobufjs',
  sluice.seconds / bare.seconds,
  { atMost: 2 },
  `${sluice.seconds.toFixed(2)} s against ${bare.seconds.toFixed(2)} s`,
);
