import { expect, test } from 'vitest';
import { mapsSchema, serveMaps } from '../../test-support/maps-stand-in';
import { publisher } from '../../test-support/publisher';

/** Where MAPS, by its source, treats a schema otherwise than one would expect. */

const $schema = 'http://json-schema.org/draft-07/schema';
const avroFile = 'schemas/tank/schema.avsc';
const tank = (doc: string, more: object = { default: null }) => ({
  type: 'record',
  name: 'Tank',
  doc,
  fields: [{ name: 'level', type: ['null', 'double'], ...more }],
});
const tankFiles = { 'schemas/tank/meta.json': { id: 'tank', format: 'avro' }, [avroFile]: tank('first') };

test('null members, which answers leave out, cause no conflict and survive a pull and a rollback', async () => {
  const maps = await serveMaps('4.4');
  const stored = () => JSON.parse(maps.held().get('tank') ?? '').schema;
  const mine = await publisher(tankFiles, maps.url);
  expect(await mine.publish()).toMatchObject({ status: 'done', remains: [] });
  const colleague = await publisher(tankFiles, maps.url);
  expect(await colleague.plan()).toMatchObject({ steps: [], warnings: [] });
  expect(await colleague.pull({ overwrite: true })).toEqual([]);

  await colleague.write({ [avroFile]: tank('second') });
  await colleague.publish();
  await colleague.rollBack();
  expect(stored()).toEqual(tank('first'));

  const newcomer = await publisher({}, maps.url);
  expect(await newcomer.pull()).toMatchObject([{ warning: expect.stringContaining('"default": null') }]);
  expect(await newcomer.steps()).toEqual([]);
});

test('an edit that only adds or removes a null is still published, and rolled back', async () => {
  const maps = await serveMaps('4.4');
  const stored = () => JSON.parse(maps.held().get('tank') ?? '').schema;
  const mine = await publisher(tankFiles, maps.url);
  await mine.publish();
  for (const more of [{}, { default: null }]) {
    await mine.write({ [avroFile]: tank('first', more) });
    expect(await mine.publish()).toMatchObject({ status: 'done', steps: [{ action: 'replace' }] });
    expect([stored(), await mine.steps()]).toEqual([tank('first', more), []]);
  }
  await mine.rollBack();
  expect(stored()).toEqual(tank('first', {}));
});

test('up to 4.1, a plan warns that "const": null is lost', async () => {
  const schema = { $schema, properties: { gone: { const: null } } };
  const mine = await publisher(mapsSchema('a', '/a', schema), (await serveMaps('4.1')).url);
  expect((await mine.plan()).steps[0]?.warnings).toEqual([expect.stringContaining('constrains nothing')]);
});

const protoFiles = (messageType: string) => ({
  'schemas/pump/meta.json': { id: 'pump', format: 'protobuf', messageType, main: 'pump.proto' },
  'schemas/pump/unit.proto': 'syntax = "proto3"; package plant; message Unit { string name = 1; }',
  'schemas/pump/pump.proto': `syntax = "proto3"; package plant; import "unit.proto";
    message Pump { message Seal { int32 wear = 200; } message Valve {} Unit unit = 1; } message Valve {}`,
});

test('up to 4.1, a Protobuf schema is found again, and the mime type that it gains is no difference', async () => {
  const maps = await serveMaps('4.1');
  const mine = await publisher(protoFiles('Pump'), maps.url);
  expect(await mine.publish()).toMatchObject({ status: 'done', remains: [] });
  expect(await mine.plan()).toMatchObject({ steps: [], warnings: [] });
  expect(await (await publisher(protoFiles('Pump'), maps.url)).steps()).toEqual([]);
});

test('up to 4.1, nested and imported messages are refused', async () => {
  const mine = await publisher(protoFiles('Pump.Seal'), (await serveMaps('4.1')).url);
  await expect(mine.publish()).rejects.toThrow('"plant.Pump.Seal" is nested');
  await mine.write(protoFiles('Unit'));
  await expect(mine.publish()).rejects.toThrow('"plant.Unit" is imported');
});

test.each([
  ['Pump', 'Pump'],
  ['Pump.Seal', 'plant.Pump.Seal'],
  ['Valve', 'plant.Valve'],
])('from 4.2, the message %s goes as %s', async (messageType, sent) => {
  const maps = await serveMaps('4.4');
  await (await publisher(protoFiles(messageType), maps.url)).publish();
  expect(JSON.parse(maps.held().get('pump') ?? '').schema.messageName).toBe(sent);
});

test('a simple name means the nested message, and Outer.Inner means none', async () => {
  const maps = await serveMaps('4.4');
  const mine = await publisher(protoFiles('Pump.Seal'), maps.url);
  await mine.publish();
  const sent = maps.held().get('pump') ?? '';
  maps.configs.set('pump', sent.replace('plant.Pump.Seal', 'Seal'));
  expect(await mine.steps()).toEqual([]);
  const newcomer = await publisher({}, maps.url);
  await newcomer.pull();
  expect(newcomer.read('schemas/pump/meta.json').messageType).toBe('plant.Pump.Seal');
  maps.configs.set('pump', sent.replace('plant.Pump.Seal', 'Pump.Seal'));
  expect(await mine.steps()).toEqual(['conflict schema/pump']);
});

test('an entry that cannot be read is reported, and is not taken for absent', async () => {
  const maps = await serveMaps('4.4');
  const labels = { uniqueId: 'pump' };
  maps.configs.set('pump', JSON.stringify({ format: 'protobuf', labels, schema: { descriptor: '%' } }));
  const mine = await publisher(protoFiles('Pump'), maps.url);
  expect(await mine.plan()).toMatchObject({
    steps: [{ action: 'conflict' }],
    warnings: [expect.stringMatching(/cannot read the broker's schema "pump".*not base64/)],
  });
  expect(await (await publisher({}, maps.url)).pull()).toMatchObject([{ id: 'pump', skipped: true }]);
});

test('a schema without $schema gets a warning, with the value that declares its draft', async () => {
  const pair = { prefixItems: [{ type: 'number' }] };
  const mine = await publisher(mapsSchema('a', '/a', pair), (await serveMaps('4.4')).url);
  const [{ warnings, fix }] = (await mine.plan()).steps;
  expect(warnings).toEqual([expect.stringContaining('MAPS as draft 7')]);
  await mine.write(mapsSchema('a', '/a', { $schema: fix.value, ...pair }));
  expect((await mine.plan()).steps).toMatchObject([{ warnings: [], fix: undefined }]);
});

test('an Avro schema is published again when a type that it uses changes', async () => {
  const maps = await serveMaps('4.4');
  const grade = (...symbols: string[]) => ({
    'schemas/grade/schema.avsc': { type: 'enum', name: 'Grade', symbols },
  });
  const mine = await publisher(
    {
      ...tankFiles,
      [avroFile]: tank('first', { type: 'Grade' }),
      'schemas/grade/meta.json': { id: 'grade', format: 'avro' },
      ...grade('A'),
    },
    maps.url,
  );
  await mine.publish();
  await mine.write(grade('A', 'B'));
  await mine.publish();
  expect(JSON.parse(maps.held().get('tank') ?? '').schema.fields[0].type.symbols).toEqual(['A', 'B']);
});
