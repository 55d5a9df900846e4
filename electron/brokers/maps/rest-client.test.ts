import { expect, onTestFinished, test, vi } from 'vitest';
import { gpsPolicy, gpsSchema } from '../../../test-support/gps';
import { mapsReleases, mapsSchema, serveMaps } from '../../../test-support/maps-stand-in';
import { linkTo, publisher } from '../../../test-support/publisher';

test.each(mapsReleases)(
  'a stand-in for MAPS %s is published to, rolled back and pulled from',
  async (release) => {
    const maps = await serveMaps(release);
    const mine = await publisher(
      { ...mapsSchema('gps', '/fleet/gps', gpsSchema), 'policies/a.json': gpsPolicy() },
      maps.url,
    );
    expect(mine.target.link.broker.info).toEqual({ product: 'maps', shape: release === '4.1' ? 'A' : 'B' });
    expect(await mine.plan()).toMatchObject({
      steps: [{ action: 'create', notes: [expect.stringContaining('Binds to the topic "/fleet/gps"')] }],
      warnings: [expect.stringContaining('takes no policies')],
    });
    await mine.publish();
    expect(maps.contexts.get('gps')).toBe('/fleet/gps');
    expect(await mine.steps()).toEqual([]);
    expect(await mine.target.link.broker.inContext?.('/fleet/gps')).toEqual([{ kind: 'schema', id: 'gps' }]);

    await mine.write({ 'schemas/gps/schema.json': { ...gpsSchema, title: 'Second' } });
    expect(await mine.publish()).toMatchObject({ status: 'done', steps: [{ action: 'replace' }] });
    expect(maps.held().get('gps')).toContain('Second');
    expect(await mine.rollBack()).toMatchObject({ status: 'done', remains: [] });
    expect(maps.held().get('gps')).not.toContain('Second');

    const colleague = await publisher({}, maps.url);
    expect(await colleague.pull()).toMatchObject([{ id: 'gps', outcome: 'added' }]);
    expect(colleague.read('schemas/gps/schema.json')).toEqual(gpsSchema);
    expect(await colleague.steps()).toEqual([]);
  },
);

test("a plan goes by MAPS's own rules for ids, expressions and topics", async () => {
  const uuid = '0b9f6c1e-52d4-4c7a-9a55-7d1f3e8a2c10';
  const mine = await publisher(mapsSchema(uuid, '/a', {}), (await serveMaps('4.4')).url);
  expect(await mine.publish()).toMatchObject({ status: 'done' });
  await mine.write({
    ...mapsSchema('a b', '/b', {}),
    ...mapsSchema('rival', '/a', {}),
    'schemas/wild/meta.json': { id: 'wild', maps: { labels: { matchExpression: '+/t' } } },
    'schemas/wild/schema.json': {},
  });
  expect((await mine.plan()).steps).toMatchObject([
    { id: 'a b', obstacle: expect.stringContaining('names a file after the id') },
    { id: 'rival', warnings: [expect.stringContaining(`also has the schema "${uuid}"`)] },
    { id: 'wild', obstacle: expect.stringContaining('not a Java regular expression') },
  ]);
});

test('no id makes a DELETE reach the base, where it would remove everything', async () => {
  const { url, requests } = await serveMaps('4.4');
  const { broker } = await linkTo(url);
  for (const id of ['', '.', '..', '/', '?', '#', 'a/..', '%2e'])
    await expect(broker.remove({ kind: 'schema', id })).rejects.toThrow();
  const paths = requests
    .filter(({ method }) => method === 'DELETE')
    .map(({ path }) => path.split('/schemas')[1]);
  expect(paths).toEqual(['/%2F', '/%3F', '/%23', '/a%2F..', '/%252e']);
});

test('it logs in for cookies, renews them in time, and tries a wrong password once', async () => {
  const { url, requests, session } = await serveMaps('4.4', 'right');
  const count = (route: string) => requests.filter(({ path }) => path.endsWith(route)).length;
  await expect(linkTo(url)).rejects.toThrow('asks for a login');
  await expect(linkTo(url.replace('//', '//admin:wrong@'))).rejects.toThrow('refused the login');
  expect(count('login')).toBe(1);

  const { broker } = await linkTo(url.replace('//', '//admin:right@'));
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 9 * 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  await broker.list();
  expect([count('login'), count('refreshToken')]).toEqual([2, 1]);
  session.token++;
  await broker.list();
  expect([count('login'), count('refreshToken')]).toEqual([3, 1]);
});
