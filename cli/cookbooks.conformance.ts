import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryWorkspace } from '../test-support/folders';
import { sluice } from '../test-support/sluice';
import { specPath } from '../test-support/specs';

/** HiveMQ's cookbooks, through the command line. The messages and expectations are read off each policy's JSON. */

const json = (topic: string, payload: unknown) => ({
  topic,
  payload: JSON.stringify(payload),
  clientId: 'hmq1',
});
const binary = (topic: string, hex: string) => ({
  topic,
  payloadBase64: Buffer.from(hex, 'hex').toString('base64'),
  clientId: 'hmq1',
});
const [delivered, dropped, disconnected] = ['delivered', 'dropped', 'disconnected'].map((outcome) => ({
  outcome,
}));
const generic = [['schema.json', 'simple-generic-json']];
const unknownField = '7801';

// Schemas are [file, id, message type]. Each event has what is expected of it.
const cookbooks = {
  'behavior-validation/publish-duplicate': {
    events: [
      [json('t', 1), { ...delivered, policies: [{ state: 'NotDuplicated' }] }],
      [json('t', 1), { ...disconnected, logs: [{ level: 'DEBUG' }, { level: 'WARN' }] }],
      [
        { ...json('t', 1), clientId: 'other' },
        { ...delivered, policies: [] },
      ],
    ],
  },
  'behavior-validation/publish-quota': {
    events: [
      ...Array(10).fill([json('t', 1), delivered]),
      [json('t', 1), { ...disconnected, policies: [{ state: 'Violated' }] }],
    ],
  },
  'data-validation/debug-bad-clients': {
    schemas: generic,
    events: [
      [json('t', {}), dropped],
      [
        json('t', 1),
        {
          counters: { 'bad-data-counter': 1 },
          published: [{ userProperties: [{ name: 'clientId', value: 'hmq1' }] }],
        },
      ],
    ],
  },
  'data-validation/disconnect-client-for-invalid-data': {
    schemas: generic,
    events: [
      [json('t', {}), delivered],
      [json('t', 1), disconnected],
    ],
  },
  'data-validation/multi-topic-sensor-protobuf': {
    schemas: [
      ['air.desc', 'air-schema', 'Air'],
      ['temperature.desc', 'temperature-schema', 'Temperature'],
    ],
    events: [
      [binary('air/1', '0d0000803f'), delivered],
      [binary('air/1', unknownField), { ...dropped, logs: [{ level: 'ERROR' }] }],
      [binary('temperature/1', '0d0000803f'), delivered],
      [json('temperature/1', { a: 1 }), dropped],
    ],
  },
  'data-validation/multiple-coordinate-schemas': {
    schemas: [
      ['europe-schema.json', 'europe-coordinates'],
      ['usa-schema.json', 'usa-coordinates'],
    ],
    events: [
      [
        json('location', { latitude: 48, longitude: 12 }),
        { ...delivered, counters: { 'valid-coordinates': 1 } },
      ],
      [json('location', { latitude: 40, longitude: -100 }), delivered],
      [
        json('location', { latitude: -33, longitude: 151 }),
        { ...dropped, counters: { 'invalid-coordinates': 1 } },
      ],
    ],
  },
  'data-validation/multiple-required-json-schemas': {
    schemas: ['data', 'metadata', 'verification'].map((name) => [`${name}-schema.json`, `${name}-schema`]),
    events: [
      [json('t', { values: [1], publisherId: 'p', timestamp: 1, checksum: 1, signature: 's' }), delivered],
      [
        json('t', { values: [1], publisherId: 'p', timestamp: 1, checksum: 1 }),
        { ...dropped, violations: [{ pointer: '/signature' }] },
      ],
    ],
  },
  'data-validation/redirect-legacy-schema': {
    schemas: ['v1', 'v2'].map((name) => [
      `${name}-status-schema.desc`,
      `${name}-status-schema`,
      'DeviceStatus',
    ]),
    events: [
      // A proto3 message that lacks a newer field is valid, whatever the cookbook's prose hopes.
      [
        binary('devices/v2/7/status', '0801'),
        {
          ...delivered,
          policies: [{ id: 'all-device-statuses' }, { id: 'v2-device-statuses', valid: true }],
        },
      ],
      [
        binary('devices/v2/7/status', unknownField),
        { ...dropped, policies: [{ id: 'all-device-statuses' }] },
      ],
    ],
  },
  'data-validation/simple-generic-json-schema': {
    schemas: generic,
    events: [
      [json('t', {}), { published: [{ userProperties: [{ name: 'policy', value: 'success' }] }] }],
      [json('t', []), dropped],
    ],
  },
  'data-validation/updating-protobuf-policy': {
    // The policy pins version 2, and the cookbooks hold no version 1, so another descriptor stands in for it.
    schemas: [
      ['../multi-topic-sensor-protobuf/air.desc', 'simple-schema', 'Air'],
      ['new-schema.desc', 'simple-schema', 'SimpleMessage'],
    ],
    events: [
      [binary('t', '0801'), { policies: [{ valid: true }] }],
      [
        binary('t', unknownField),
        { ...delivered, logs: [{ message: expect.stringContaining('version 2') }] },
      ],
    ],
  },
};

test('every cookbook is covered', () => {
  const folders = ['behavior-validation', 'data-validation'].flatMap((group) =>
    readdirSync(specPath('cookbooks', group)).map((name) => `${group}/${name}`),
  );
  expect(Object.keys(cookbooks)).toEqual(folders.sort());
});

test.each(Object.entries(cookbooks))(
  '%s imports, checks and runs',
  async (name, { schemas = [], events }) => {
    const [cwd, folder] = [temporaryWorkspace(), specPath('cookbooks', name)];
    const succeed = async (args: string[], input?: string) => {
      const { status, stdout, stderr } = await sluice(args, { cwd, input });
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    };
    const policies = readdirSync(folder)
      .filter((file) => file.endsWith('policy.json'))
      .map((file) => join(folder, file));
    await succeed(['import', ...policies]);
    for (const [file, id, type] of schemas)
      await succeed(['import', join(folder, file), '--id', id, ...(type ? ['--message-type', type] : [])]);
    for (const policy of policies.map((file) => JSON.parse(readFileSync(file, 'utf8'))))
      expect(JSON.parse(readFileSync(join(cwd, 'policies', `${policy.id}.json`), 'utf8'))).toEqual(policy);
    await succeed(['check']);

    const output = await succeed(
      ['run', '--input', '-', '--json'],
      events.map(([event]) => JSON.stringify(event)).join('\n'),
    );
    expect(
      output
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject(events.map(([, expected]) => expected));
  },
);
