import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defaultPick, type Choice } from '../../shared/merge/difference';
import { contentRows } from '../../shared/publish/contents';
import { mergeItem } from '../../shared/publish/sides';
import { gpsPolicy, gpsSchema } from '../../test-support/gps';
import { mapsSchema, mapsStandIn } from '../../test-support/maps-stand-in';
import { publisher, sharedRuntime } from '../../test-support/publisher';
import { schemaBody, scriptBody, testSandbox } from '../../test-support/sandbox';
import { serveHttp } from '../../test-support/serve-http';
import { wholeStatusOf } from './pull';
import { resolve, setAgreed } from './resolve';
import { sidesOf } from './sides';

const runtime = sharedRuntime();
const [policyFile, schemaFile] = ['policies/check-gps.json', 'schemas/gps/schema.json'];
const key = 'data-policy/check-gps';

function logging(changed: object, policy = gpsPolicy(), ...more: object[]) {
  const [log, drop] = policy.onFailure.pipeline;
  const pipeline = [...more, { ...log, arguments: { ...log?.arguments, ...changed } }, drop];
  return { ...policy, onFailure: { pipeline } };
}

async function user(files: Record<string, unknown>, address: string, environment?: string) {
  const own = await publisher(files, address, { runtime, environment });
  const sides = async (key: string) => sidesOf(own.target, await wholeStatusOf(own.target), key);
  return {
    ...own,
    sides,
    text: (path: string) => readFileSync(join(own.target.folder, path), 'utf8'),
    differences: async (key: string) =>
      mergeItem(await sides(key)).differences.map(({ changed, place }) => `${changed}: ${place}`),
    stateOf: async (key: string) =>
      contentRows(await wholeStatusOf(own.target)).find((row) => row.key === key)?.state,
    /** What both sides changed gets `choice`. */
    async merge(key: string, choice: Choice = 'here', all?: Choice) {
      const shown = await sides(key);
      const picks = mergeItem(shown).differences.map(
        (each) => [each.id, all ?? defaultPick(each) ?? choice] as const,
      );
      const resolved = await resolve(own.target, key, shown.stamp, new Map(picks));
      await own.target.store.apply(resolved.changes);
      return resolved;
    },
  };
}

async function published(files: Record<string, unknown> = {}, environment?: string) {
  const broker = await testSandbox({ flavor: 'edge' });
  const mine = await user(
    { [schemaFile]: gpsSchema, [policyFile]: gpsPolicy(), ...files },
    broker.rest,
    environment,
  );
  await mine.publish();
  return { broker, mine };
}

async function inConflict() {
  const { broker, mine } = await published();
  await mine.write({ [policyFile]: logging({ level: 'INFO' }) });
  await broker.update('data-policy', logging({ message: 'theirs' }));
  return { broker, mine };
}

describe('a policy', () => {
  test('is merged as typed, goes out with no conflict, and a further change there is one again', async () => {
    const typed = (level: string, message: string) =>
      JSON.stringify(logging({ level, message }, gpsPolicy({ topicFilter: '{{site}}/gps' })), null, '\t');
    const { broker, mine } = await published(
      { [policyFile]: typed('WARN', 'at {{site}}'), 'environments/lab.json': { values: { site: 'bonn' } } },
      'lab',
    );
    const theirs = (message: string) => logging({ message }, gpsPolicy({ topicFilter: 'bonn/gps' }));
    await mine.write({ [policyFile]: typed('INFO', 'at {{site}}') });
    await broker.update('data-policy', theirs('bad fix at bonn'));
    expect(await mine.differences(key)).toEqual([
      'here: onFailure › pipeline › log › arguments › level',
      'there: onFailure › pipeline › log › arguments › message',
    ]);
    await mine.merge(key);
    expect(mine.text(policyFile)).toBe(typed('INFO', 'bad fix at {{site}}'));
    expect(await mine.steps()).toEqual([`update ${key}`]);
    await broker.update('data-policy', theirs('again'));
    expect(await mine.steps()).toEqual([`conflict ${key}`]);
  });

  test.each([
    ['here', 'changed-here'],
    ['there', 'same'],
  ] as const)('with all taken from %s, it is %s, until that is undone', async (side, state) => {
    const { mine } = await inConflict();
    const { before, agreed } = await mine.merge(key, side, side);
    expect(await mine.stateOf(key)).toBe(state);
    await mine.target.store.apply(before);
    await setAgreed(mine.target, key, agreed.before);
    expect(await mine.stateOf(key)).toBe('conflict');
  });

  test('loses its merge if the file is put back from outside, as by git', async () => {
    const { mine } = await inConflict();
    await mine.merge(key);
    await mine.write({ [policyFile]: logging({ level: 'INFO' }) });
    expect(await mine.steps()).toEqual([`conflict ${key}`]);
    expect(await mine.differences(key)).toHaveLength(2);
    await mine.write({ [policyFile]: gpsPolicy() });
    expect(await mine.stateOf(key)).toBe('changed-there');
  });

  test('is not resolved if a side changed since it was shown, or a pick is missing', async () => {
    const { broker, mine } = await inConflict();
    const { stamp } = await mine.sides(key);
    await expect(resolve(mine.target, key, stamp, new Map())).rejects.toThrow('Pick a side for onFailure');
    await broker.update('data-policy', logging({ message: 'again' }));
    await expect(resolve(mine.target, key, stamp, new Map())).rejects.toThrow(
      'has changed since it was shown',
    );
    expect(await mine.stateOf(key)).toBe('conflict');
  });

  test('without a base has every difference to pick', async () => {
    const { broker } = await published();
    const other = await user(
      { [schemaFile]: gpsSchema, [policyFile]: logging({ level: 'INFO' }) },
      broker.rest,
    );
    expect((await other.sides(key)).baseFrom).toBeUndefined();
    expect(await other.differences(key)).toEqual(['both: onFailure › pipeline › log › arguments › level']);
    await other.merge(key, 'here');
    expect(await other.steps()).toEqual([`update ${key}`]);
  });

  test('brings the schema that it comes to use, and never takes a pin by its number alone', async () => {
    const { broker, mine } = await inConflict();
    await broker.add('schema', schemaBody('gps', { title: 'theirs' }));
    await broker.update('data-policy', gpsPolicy({ version: '2' }));
    await mine.write({ [schemaFile]: { title: 'mine' } });
    const pinning = await mine.sides(key);
    expect(pinning.lacks).toEqual(['schema/gps']);
    expect(pinning.files[0]?.there).toContain('"version": "broker-2"');
    await mine.merge(key);
    expect((await mine.plan()).problems.map(({ file }) => file)).toEqual([policyFile]);

    await broker.add('schema', schemaBody('fix'));
    await broker.update('data-policy', gpsPolicy({ schemaId: 'fix' }));
    await mine.merge(key, 'there');
    expect(await mine.stateOf('schema/fix')).toBe('same');
  });

  test.each([
    ['here', 'here', 'deleted-here'],
    ['here', 'there', 'same'],
    ['there', 'here', 'only-here'],
    ['there', 'there', undefined],
  ] as const)(
    'deleted %s and changed on the other side, with %s picked, is %s',
    async (deleted, side, state) => {
      const { broker, mine } = await published();
      await mine.write({ [policyFile]: deleted === 'here' ? null : logging({ level: 'INFO' }) });
      if (deleted === 'here') await broker.update('data-policy', logging({ message: 'theirs' }));
      else await broker.remove('data-policy', 'check-gps');
      expect(await mine.differences(key)).toEqual(['both: The whole draft']);
      await mine.merge(key, side);
      expect(await mine.stateOf(key)).toBe(state);
    },
  );
});

test('a script is merged by hunk, and a fresh clone finds the base among the versions', async () => {
  const script = (first: number, last: number) =>
    `const a = ${first};\nfunction transform(publish) {\n  return publish;\n}\nconst z = ${last};\n`;
  const broker = await testSandbox();
  await broker.add('script', scriptBody('s', script(0, 0)));
  await broker.add('script', scriptBody('s', script(0, 2)));
  await broker.add('script', scriptBody('s', script(0, 3)));
  const files = { 'scripts/s/script.js': script(1, 0), 'scripts/s/versions/1/script.js': script(0, 0) };
  const mine = await user(files, broker.rest);
  expect((await mine.sides('script/s')).baseFrom).toBe('version');
  await mine.merge('script/s');
  expect(mine.text('scripts/s/script.js')).toBe(script(1, 3));
  expect(await mine.steps()).toEqual(['new-version script/s']);
});

test("a .proto takes the broker's field and setting, and keeps its comments", async () => {
  const proto = (...fields: string[]) =>
    `// Ours.\nsyntax = "proto3";\nmessage Fix {\n    enum Kind {\n        GPS = 0;\n    }\n    // In degrees.\n${fields.map((each) => `    ${each}\n`).join('')}}\n`;
  const [lat, lon, height] = ['double lat=1; // north', 'double lon = 2;', 'float height = 3;'];
  const meta = { id: 'fix', messageType: 'Fix', note: 'ours' };
  const files = { 'schemas/fix/fix.proto': proto(lat, lon), 'schemas/fix/meta.json': meta };
  const { broker, mine } = await published(files);
  const theirs = {
    'schemas/fix/fix.proto': proto(lat, lon, height),
    'schemas/fix/meta.json': { ...meta, allowUnknownFields: true },
  };
  await (await user(theirs, broker.rest)).publish();
  await mine.write({ 'schemas/fix/fix.proto': proto(lat.replace('double', 'float'), lon) });
  expect(await mine.differences('schema/fix')).toEqual([
    'here: fix.proto: Line 8',
    'there: fix.proto: After line 9',
    'there: meta.json: allowUnknownFields',
  ]);
  await mine.merge('schema/fix');
  expect(mine.text('schemas/fix/fix.proto')).toBe(
    proto(lat.replace('double', 'float'), lon).replace(/}\n$/, `  ${height}\n}\n`),
  );
  expect(mine.read('schemas/fix/meta.json')).toEqual({ ...meta, allowUnknownFields: true });
  expect(await mine.steps()).toEqual(['new-version schema/fix']);
});

test('on MAPS, a schema and its topic are merged', async () => {
  const address = (await serveHttp(mapsStandIn('4.4').handle)).url;
  const reading = (topic: string, more: object) => mapsSchema('reading', topic, { type: 'object', ...more });
  const mine = await user(reading('plant/boiler', {}), address);
  await mine.publish();
  await (await user(reading('plant/kiln', { required: ['celsius'] }), address)).publish();
  await mine.write(reading('plant/boiler', { title: 'Mine' }));
  expect(await mine.stateOf('schema/reading')).toBe('conflict');
  await mine.merge('schema/reading');
  expect(mine.read('schemas/reading/schema.json')).toEqual({
    type: 'object',
    title: 'Mine',
    required: ['celsius'],
  });
  expect(mine.read('schemas/reading/meta.json').maps.name).toBe('plant/kiln');
  expect(await mine.steps()).toEqual(['replace schema/reading']);
});
