import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { tryEvents } from '../../electron/simulation/try-events';
import { openWorkspace } from '../../electron/workspace/store';
import { readEvent } from '../engine/event';
import { policySetOf } from '../workspace/policy-set';
import { spansOf, type Span } from './spans';

const set = policySetOf(
  openWorkspace(fileURLToPath(new URL('../../examples/fleet', import.meta.url))).current(),
);

async function trace(topic: string, payload: object, timed = true) {
  const event = { ...readEvent({ topic, payload: JSON.stringify(payload) }), timed };
  return (await tryEvents(set, [{ event }]))[0];
}

const outline = (span: Span, indent = ''): string[] => [
  `${indent}${span.name}${span.error ? `: ${span.error}` : ''}`,
  ...span.children.flatMap((child) => outline(child, `${indent} `)),
];

function expectNested({ start, end, children }: Span) {
  const times = [start, ...children.flatMap((child) => [child.start, child.end]), end];
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  children.forEach(expectNested);
}

test('a dropped message has a span for its policy, validator and each step, in order of time', async () => {
  const root = spansOf(await trace('vehicles/7/gps', { latitude: 120, longitude: 11 }));
  expect(outline(root).slice(1, 4)).toEqual([
    ' policy check-gps: latitude is 120, above the maximum of 90',
    '  validate gps: latitude is 120, above the maximum of 90',
    '  System.log',
  ]);
  expect(outline(root).at(-1)).toBe('  Mqtt.drop');
  expect(root.attributes).toMatchObject({
    'messaging.destination.name': 'vehicles/7/gps',
    'sluice.outcome': 'dropped',
  });
  expectNested(root);
});

test("a branch's steps are inside their script's span", async () => {
  const root = spansOf(await trace('vehicles/7/cargo', { temperature: 90, unit: 'F' }));
  const script = root.children[0].children.find(({ name }) => name.startsWith('fn:'));
  expect(script?.children[0]?.attributes).toHaveProperty(['sluice.step.branch']);
  expectNested(root);
});

test('the clock is not read for an event that is not timed', async () => {
  expect(JSON.stringify(await trace('vehicles/7/gps', {}, false))).not.toContain('"time"');
});
