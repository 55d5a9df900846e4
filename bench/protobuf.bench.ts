import { equal } from 'node:assert/strict';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { writeFiles } from '../test-support/write-files';
import { fastestOf, measureNode, scratchFolder, type Measured } from './measure';
import { transformingPolicy, writeCapture } from './readings';
import { reportTarget } from './report';
import { sparkplugData, sparkplugFiles, sparkplugProto } from './sparkplug';

const folder = scratchFolder();
const messages = 100_000;

const type = protobuf.parse(sparkplugProto).root.lookupType('Payload');
const input = writeCapture(join(folder, 'capture.jsonl'), messages, (index) => ({
  topic: 'decode',
  payloadBase64: Buffer.from(type.encode(sparkplugData(index)).finish()).toString('base64'),
}));
const workspace = writeFiles(join(folder, 'workspace'), {
  'sluice.json': { formatVersion: 1, name: 'Plant' },
  'policies/decode.json': transformingPolicy('decode', 'sparkplug', 'any'),
  ...sparkplugFiles,
});

/** A run that did not convert every message proves nothing. */
const converting = (args: string[]) => (): Measured => {
  const measured = measureNode(...args);
  equal((JSON.parse(measured.stdout) as { delivered: number }).delivered, messages);
  return measured;
};

const { bare, sluice } = fastestOf(3, {
  bare: converting(['.cache/bench/bare-protobuf.child.js', input]),
  sluice: converting(['dist/node/cli.js', 'run', '-w', workspace, '--input', input, '--summary', '--json']),
});
reportTarget(
  '100,000 Protobuf messages turned into JSON by a policy, against protobufjs in a bare loop',
  sluice.seconds / bare.seconds,
  { atMost: 1.5 },
  `${sluice.seconds.toFixed(2)} s against ${bare.seconds.toFixed(2)} s`,
);
