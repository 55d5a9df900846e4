import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { testSandbox } from '../test-support/sandbox';
import { sluice } from '../test-support/sluice';

/** The bundled protoc is repackaged by a third party, so it is held to Debian's build. */

// By its path, since npm puts the bundled one first on the PATH.
const debian = { SLUICE_PROTOC: '/usr/bin/protoc' };
const bundled = { SLUICE_PROTOC: '' };

const schemas = {
  'schemas/reading/meta.json': { id: 'reading', main: 'reading.proto', messageType: 'Reading' },
  'schemas/reading/units/unit.proto':
    'syntax = "proto3"; package units; enum Unit { CELSIUS = 0; BELOW = -1; }',
  'schemas/reading/reading.proto': `syntax = "proto3";
    package fleet.v1;
    import "google/protobuf/timestamp.proto";
    import "units/unit.proto";
    message Reading {
      map<string, Reading> parts = 1;
      optional double value = 2 [json_name = "v", deprecated = true];
      oneof source { string sensor = 3; units.Unit unit = 4; }
      repeated google.protobuf.Timestamp times = 5;
      reserved 9, 20 to max;
    }`,
  'schemas/legacy/legacy.proto': `syntax = "proto2";
    message Legacy {
      required string name = 1 [default = "é"];
      repeated sint64 steps = 2 [packed = true];
      repeated group Item = 3 { optional double n = 1 [default = -inf]; }
      extensions 100 to 199;
    }
    extend Legacy { optional bytes raw = 100; }`,
};

async function workbench(files) {
  const [cwd, home, sandbox] = [temporaryWorkspace(files), temporaryFolder(), await testSandbox()];
  const run = (env, ...args) => sluice([...args, '--broker', sandbox.rest, '--json'], { cwd, home, env });
  return { cwd, run };
}

test("what the bundled protoc compiled is in sync by Debian's", async () => {
  const { run } = await workbench(schemas);
  const before = await run(debian, 'plan');
  expect(before.json.steps.map(({ id }) => id).sort()).toEqual(['legacy', 'reading']);
  expect((await run(bundled, 'publish', '--yes')).json.status).toBe('done');
  expect((await run(debian, 'plan')).json).toMatchObject({ steps: [], problems: [], warnings: [] });
});

test('both put an error on the same line and column', async () => {
  const cwd = temporaryWorkspace({
    'schemas/a/a.proto': 'syntax = "proto3";\nmessage A {\n  Missing b = 1;\n}\n',
  });
  for (const env of [bundled, debian])
    expect((await sluice(['check', '--json'], { cwd, env })).json.problems).toMatchObject([
      { file: 'schemas/a/a.proto', line: 3, column: 3, message: '"Missing" is not defined.' },
    ]);
});

test('a plan does not go by what another protoc accepted', async () => {
  const { run } = await workbench({ 'schemas/a/a.proto': 'edition = "2023"; message A { int32 b = 1; }' });
  await run(bundled, 'publish', '--yes');
  expect((await run(bundled, 'plan')).json).toMatchObject({ steps: [], problems: [] });
  // Debian's is older than editions.
  const { status, json } = await run(debian, 'plan');
  expect([status, json.problems[0]]).toMatchObject([1, { file: 'schemas/a/a.proto', line: 1 }]);
});

test('a path that is no file is named, and the bundled protoc does not stand in for it', async () => {
  const { cwd, run } = await workbench(schemas);
  for (const path of [join(cwd, 'none'), cwd]) {
    const { status, json } = await run({ SLUICE_PROTOC: path }, 'plan');
    expect([status, json.problems[0].message]).toEqual([
      1,
      expect.stringMatching(/^SLUICE_PROTOC names .* not a file/),
    ]);
  }
});
