import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test, vi } from 'vitest';
import { gpsSchema } from '../../../test-support/gps';
import { mapsSchema } from '../../../test-support/maps-stand-in';
import { startMosquitto } from '../../../test-support/mosquitto';
import { linkTo, publisher } from '../../../test-support/publisher';

/** Mosquitto carries the messages, and a second client plays the part of MAPS or of a colleague. */

const configOf = (id: string, name: string, schema: object = {}) =>
  JSON.stringify({ format: 'json', name, labels: { uniqueId: id }, schema });

async function start() {
  const mosquitto = await startMosquitto();
  const other = await connectAsync(mosquitto.url, { protocolVersion: 5, reconnectPeriod: 0 });
  onTestFinished(() => other.endAsync(true));
  const heard: { topic: string; payload: string; retain: boolean }[] = [];
  other.on('message', (topic, payload, { retain }) =>
    heard.push({ topic, payload: payload.toString(), retain }),
  );
  await other.subscribeAsync(['$schema/#', '$SCHEMA/#', '$schemaplant/#'], { qos: 1, rap: true, nl: true });
  return { ...mosquitto, other, heard };
}

test('a schema goes to the topic that binds it, and is never retained', async () => {
  const { url, heard } = await start();
  const mine = await publisher(
    { ...mapsSchema('a', '/fleet/gps', gpsSchema), ...mapsSchema('b', 'plant/t1', {}) },
    url,
  );
  expect((await mine.plan()).steps.flatMap(({ notes }) => notes)).toEqual([
    'Goes to "$schema/fleet/gps", which binds it to the topic "/fleet/gps".',
    'Goes to "$schemaplant/t1", which binds it to the topic "plant/t1".',
  ]);
  expect(await mine.publish()).toMatchObject({ status: 'done' });
  await expect
    .poll(() => heard)
    .toMatchObject([
      { topic: '$schema/fleet/gps', retain: false },
      { topic: '$schemaplant/t1', retain: false },
    ]);
  expect(JSON.parse(heard[0]?.payload ?? '')).toEqual({
    format: 'json',
    name: '/fleet/gps',
    versionId: '1',
    labels: { uniqueId: 'a' },
    schema: gpsSchema,
  });
  expect(await mine.steps()).toEqual([]);

  await mine.write({ 'schemas/b': null });
  await expect(mine.publish()).rejects.toThrow('delete by empty payload');
  expect(heard).toHaveLength(2);
});

test('as documented: the upper-case prefix, and deletion by empty payload', async () => {
  const { url, heard } = await start();
  const mine = await publisher(mapsSchema('a', 'fleet/gps', {}), url, {
    maps: { prefix: '$SCHEMA/', deleteByEmptyPayload: true },
  });
  expect((await mine.plan()).steps[0]?.warnings).toEqual([
    expect.stringContaining('binds "/fleet/gps", not "fleet/gps"'),
  ]);
  await mine.publish();
  expect(await mine.rollBack()).toMatchObject({ status: 'done', steps: [{ action: 'delete' }] });
  await expect
    .poll(() => heard)
    .toMatchObject([
      { topic: '$SCHEMA/fleet/gps' },
      { topic: '$SCHEMA/fleet/gps', payload: '', retain: false },
    ]);
});

test('configs sent on subscribing, live updates and both deletion notices are taken in', async () => {
  const { url, other } = await start();
  // Mosquitto's retained messages stand in for the configs that MAPS sends to a new subscriber.
  await other.publishAsync('$schema/a', configOf('a', '/a'), { qos: 1, retain: true });
  await other.publishAsync('$schemaplant/b', configOf('b', 'plant/b'), { qos: 1, retain: true });
  const mine = await publisher(mapsSchema('b', 'plant/b', {}), url);
  expect(await mine.steps()).toEqual([]);
  expect(await mine.pull()).toMatchObject([{ id: 'a', outcome: 'added' }]);

  const { broker } = mine.target.link;
  const onChange = vi.fn();
  broker.watch?.(onChange);
  const polling = { timeout: 20_000 };
  await other.publishAsync('$schema/a', 'not a config');
  await other.publishAsync('$schema/a', configOf('a', '/a', gpsSchema));
  await expect
    .poll(mine.states, polling)
    .toEqual({ 'schemas/a': 'changed-on-broker', 'schemas/b': 'in-sync' });
  expect(onChange).toHaveBeenCalledOnce();

  await other.publishAsync('$SCHEMA/a', '{"deleted":true,"uniqueId":"a"}');
  await expect.poll(async () => [...(await broker.list()).keys()], polling).toEqual(['schema/b']);
  await other.publishAsync('$schemaplant/b', '');
  await expect.poll(async () => (await broker.list()).size, polling).toBe(0);
});

test('a refused login and a broker that has gone are named', async () => {
  await expect(linkTo((await startMosquitto(['allow_anonymous false'])).url)).rejects.toThrow(
    'asks for a login',
  );
  const { url, stop } = await startMosquitto();
  const mine = await publisher(mapsSchema('a', '/a', {}), url);
  await stop();
  await expect(mine.publish()).rejects.toThrow(`Cannot reach ${url}: the connection was refused`);
});

test('an update warns that the old definition may stay in force', async () => {
  const mine = await publisher(mapsSchema('a', '/a', {}), (await start()).url);
  await mine.publish();
  await mine.write(mapsSchema('a', '/a', gpsSchema));
  const [step] = (await mine.plan()).steps;
  expect(step?.warnings).toContainEqual(expect.stringMatching(/old definition.*new id, or over REST/));
  expect(step?.warnings.join()).not.toContain('pick it up');
});
