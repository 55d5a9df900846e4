import { describe, expect, test } from 'vitest';
import { checkWorkspace } from '../../shared/check/workspace';
import { draftsFor } from '../../shared/discovery/drafts';
import { limits, Observations } from '../../shared/discovery/observations';
import { readEvent } from '../../shared/engine/event';
import { policySetOf } from '../../shared/workspace/policy-set';
import { applyChanges, emptyWorkspace } from '../../shared/workspace/workspace';
import { fleetDay, styles } from '../../test-support/fleets';
import { checkSources } from '../simulation/check-sources';
import { runTests } from '../simulation/run-tests';
import { tryEvents } from '../simulation/try-events';
import { findingsOf } from './find';

const run = (workspace, events) =>
  tryEvents(
    policySetOf(workspace),
    events.map((event) => ({ event })),
  );

function observe(events: object[]) {
  const observations = new Observations();
  for (const event of events) observations.add(readEvent(event));
  return observations;
}

async function invalidTopics(workspace, events: object[]) {
  const traces = await run(workspace, events.map(readEvent));
  expect(traces.every(({ outcome }) => outcome === 'delivered')).toBe(true);
  return traces
    .filter(({ policies }) => policies.some(({ valid }) => !valid))
    .map(({ event }) => event.message.topic);
}

const seeds = [0, 4, 9];

describe.each(Object.entries(styles))('a fleet: %s', (_, style) => {
  test.each(seeds)(
    'with seed %i gives its filters and offenders, and drafts that hold tomorrow',
    async (seed) => {
      const { events, planted } = fleetDay(style, seed, 1);
      const findings = await findingsOf(observe(events));
      expect(findings.groups.map(({ filter }) => filter).sort()).toEqual(style.filters.toSorted());
      expect(
        Object.fromEntries(
          findings.offenders.map(({ topic, causes }) => [topic, causes.map(({ cause }) => cause)]),
        ),
      ).toEqual(
        Object.fromEntries([...planted].map(([topic, cause]) => [topic, [expect.stringContaining(cause)]])),
      );

      const workspace = applyChanges(
        emptyWorkspace,
        (await draftsFor(emptyWorkspace, findings, run)).changes,
      );
      const problems = [...checkWorkspace(workspace), ...(await checkSources(workspace))];
      expect(new Set(problems.map(({ code }) => code))).toEqual(new Set(['failure-not-stopped']));
      expect(await runTests(workspace)).toMatchObject({
        failed: 0,
        passed: expect.toSatisfy((count) => count > 2),
      });
      const invalid = await invalidTopics(workspace, events);
      for (const { topic, invalid: count } of findings.offenders)
        expect(invalid.filter((each) => each === topic)).toHaveLength(count);
      expect(new Set(invalid)).toEqual(new Set(planted.keys()));
      expect(await invalidTopics(workspace, fleetDay(style, seed, 2).events)).toEqual([]);
    },
  );
});

/** `count` devices that each send this payload five times. */
const devices = (prefix: string, count: number, payload: unknown) =>
  Array.from({ length: 5 * count }, (_, at) => ({
    topic: `s/${prefix}${at % count}/up`,
    payload: typeof payload === 'string' ? payload : JSON.stringify(payload),
  }));
const climate = devices('a', 30, { id: 'x', temperature: 1, humidity: 2 });

test.each([
  ['two of another kind', 2, { id: 'x', open: true }, 0],
  ['three that measure something else', 3, { id: 'x', lux: 1, humidity: 2 }, 0],
  ['a lone gateway', 1, { id: 'x', uptime: 1, clients: [] }, 0],
  ['a simpler model', 3, { id: 'x' }, 0],
  ['one with a field more', 1, { id: 'x', temperature: 1, humidity: 2, debug: 1 }, 0],
  ['a third without a field', 15, { id: 'x', temperature: 1 }, 0],
  ['one with a field of another name', 1, { id: 'x', celsius: 1, humidity: 2 }, 1],
  ['five with old firmware', 5, { id: 'x', t: 1, h: 2 }, 5],
  ['four with numbers in quotes', 4, { id: 'x', temperature: '1', humidity: 2 }, 4],
  ['one that only reports an error', 1, { error: 'sensor' }, 1],
  ['two that send an empty object', 2, {}, 2],
  ['one that sends a bare number', 1, 21.5, 1],
  ['one that sends text', 1, 'ERR', 1],
])('beside 30 sensors, %s', async (_, count, payload, offenders) => {
  const findings = await findingsOf(observe([...climate, ...devices('b', count, payload)]));
  expect(findings.offenders.map(({ topic }) => topic[2])).toEqual(Array(offenders).fill('b'));
});

test.each([
  ['two that measure pressure', 2, 'pressure', 0, 0],
  ['two with values of another range', 2, 'kwh', 5000, 0],
  ['three with the same values under another name', 3, 'celsius', 0, 3],
])('beside 30 thermometers, %s', async (_, count, field, offset, offenders) => {
  const events = Array.from({ length: 20 * (30 + count) }, (_, at) => {
    const n = at % (30 + count);
    const value = n < 30 ? { temperature: at % 41 } : { [field]: offset + (at % 41) };
    // An uptime may be as large as a time, and is none.
    return { topic: `s/${n}/up`, payload: JSON.stringify({ uptimeMs: 1e8 * (n + 7), ...value }) };
  });
  expect((await findingsOf(observe(events))).offenders).toHaveLength(offenders);
});

test('clients on one topic vote, and an offender can be called normal', async () => {
  const observations = observe(
    [1, 2, 3, 4].map((n) => ({
      topic: 'all',
      clientId: `client-${n}`,
      payload: n === 1 ? '{"t":"1"}' : '{"t":1}',
    })),
  );
  const { offenders } = await findingsOf(observations);
  expect(offenders).toMatchObject([
    { topic: 'all', clientId: 'client-1', total: 1, example: { payload: '{"t":"1"}' } },
  ]);
  const { groups, offenders: none } = await findingsOf(observations, { normal: offenders });
  expect([none, groups[0].schema.properties.t.type.toSorted()]).toEqual([[], ['number', 'string']]);
});

test('ranges and choices are suggested, and not written', async () => {
  const events = Array.from({ length: 30 }, (_, n) => ({
    topic: `s/${n}`,
    payload: `{"level":${n},"mode":"${n % 2 ? 'a' : 'b'}"}`,
  }));
  const [{ schema, suggestions }] = (await findingsOf(observe(events))).groups;
  expect(schema.properties).toEqual({ level: { type: 'number' }, mode: { type: 'string' } });
  expect(suggestions.map(({ keywords }) => keywords)).toEqual([
    { minimum: 0, maximum: 29 },
    { enum: ['a', 'b'] },
  ]);
});

test('past the limit of topics it samples, and says so', async () => {
  const { total, groups, notes } = await findingsOf(
    observe(Array.from({ length: limits.devices + 7 }, (_, n) => ({ topic: `s/${n}`, payload: '1' }))),
  );
  expect([total, groups[0].topics, notes]).toEqual([
    limits.devices + 7,
    limits.devices,
    [expect.stringContaining('7 messages')],
  ]);
});
