import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ImportOptions } from '../../../shared/exchange/incoming';
import { planImport } from '../../../shared/exchange/plan-import';
import { applyChanges, draftsOf, emptyWorkspace } from '../../../shared/workspace/workspace';
import { dataPolicy, protobufSchema, workspaceOf } from '../../../test-support/drafts';
import { temporaryFolder } from '../../../test-support/folders';
import { checkSources } from '../../simulation/check-sources';
import { readImport } from '../read-import';

/** Imports a part of a project, and compiles what came in. */
async function imported(files: Record<string, unknown>, path: string, options: ImportOptions = {}) {
  const folder = temporaryFolder(files);
  const include = options.include?.map((each) => join(folder, each));
  const reading = await readImport({ paths: [join(folder, path)] }, { ...options, include });
  const workspace = applyChanges(emptyWorkspace, planImport(emptyWorkspace, reading.items).changes);
  const schemas = draftsOf(workspace, 'schema');
  return {
    notes: reading.notes.join('\n'),
    skipped: reading.skipped.map(({ name, reason }) => `${name}: ${reason}`),
    ids: schemas.map(({ id }) => id).sort(),
    texts: schemas.flatMap(({ source }) => Object.values(source.files)).join(),
    problems: (await checkSources(workspace)).map(({ severity, code }) => `${severity} ${code}`),
  };
}

describe('Protobuf', () => {
  const proto = (pack: string, imports: string[], body: string) =>
    `syntax = "proto3"; package ${pack}; ${imports.map((name) => `import "${name}";`).join(' ')} ${body}`;
  const project = {
    'api/farm/v1/silo.proto': proto(
      'farm.v1',
      ['farm/v1/grain.proto', 'farm/v1/level.proto', 'rules/rules.proto', 'google/protobuf/empty.proto'],
      'message Silo { Level level = 1; Grain grain = 2 [(rules.needed) = true]; google.protobuf.Empty e = 3; }',
    ),
    'api/farm/v1/level.proto': proto('farm.v1', ['farm/v1/grain.proto'], 'message Level { Grain of = 1; }'),
    'api/farm/v1/grain.proto': proto('farm.v1', [], 'enum Grain { RYE = 0; }'),
    'third_party/checks/rules/rules.proto': proto(
      'rules',
      ['google/protobuf/descriptor.proto'],
      'extend google.protobuf.FieldOptions { bool needed = 50001; }',
    ),
  };

  it.each(['', 'api', 'api/farm/v1', 'api/farm/v1/silo.proto'])('finds the roots from "%s"', async (path) => {
    expect(await imported(project, path)).toMatchObject({ ids: ['silo'], problems: [] });
  });

  it('names --include where it finds nothing, and takes it', async () => {
    const files = {
      'a/pump.proto': proto('p', ['units/bar.proto'], 'message Pump { Bar bar = 1; }'),
      'b/c/units/bar.proto': proto('p', [], 'message Bar {}'),
    };
    expect((await imported(files, 'a/pump.proto')).notes).toMatch(/"units\/bar.proto".*--include/);
    expect(await imported(files, 'a/pump.proto', { include: ['b/c'] })).toMatchObject({
      notes: '',
      problems: [],
    });
    await expect(imported(files, 'a/pump.proto', { include: ['nowhere'] })).rejects.toThrow('nowhere');
  });

  it('takes a file that imports another of its own name', async () => {
    const files = {
      'v2/types.proto': proto('v2', ['types.proto'], 'message New { base.Old old = 1; }'),
      'types.proto': proto('base', [], 'message Old {}'),
    };
    expect(await imported(files, 'v2/types.proto')).toMatchObject({ ids: ['types'], problems: [] });
  });

  it('makes a schema of what only a service imports', async () => {
    const files = {
      'rpc.proto': proto('p', ['ping.proto'], 'service S { rpc Go(Ping) returns (Ping); }'),
      'ping.proto':
        'edition = "2023"; package p; message Ping { extensions 9; } extend Ping { int32 n = 9; }',
    };
    expect(await imported(files, '')).toMatchObject({
      ids: ['ping'],
      problems: [],
      skipped: ['rpc.proto: it declares no message'],
    });
  });

  it('leaves the choice of a message open until a policy uses the schema', async () => {
    const schema = protobufSchema('two', 'message A {} message B {}', {});
    const severities = async (...drafts: Record<string, unknown>[]) =>
      (await checkSources(workspaceOf(...drafts))).map(({ severity }) => severity);
    expect(await severities(schema)).toEqual(['warning']);
    expect(await severities(schema, dataPolicy('p', 't', { schema: 'two' }))).toEqual(['error']);
  });
});

describe('Avro', () => {
  const record = (name: string, type: unknown) => ({ type: 'record', name, fields: [{ name: 'a', type }] });
  const grade = (symbol: string) => ({ type: 'enum', name: 'farm.common.Grade', symbols: [symbol] });
  const project = {
    'farm/silo/silo.avsc': record('farm.silo.Silo', ['null', 'Load']),
    'farm/silo/load.avsc': record('farm.silo.Load', 'farm.common.Grade'),
    'farm/common/grade.avsc': grade('A'),
  };

  it.each(['', 'farm/silo', 'farm/silo/silo.avsc'])('brings the types that "%s" uses', async (path) => {
    expect(await imported(project, path)).toMatchObject({ ids: ['grade', 'load', 'silo'], problems: [] });
  });

  it('gives an id only to the schema that was named', async () => {
    expect(await imported(project, 'farm/silo/silo.avsc', { id: 'x' })).toMatchObject({
      ids: ['grade', 'load', 'x'],
      problems: [],
    });
  });

  it('copies in the nearest of several versions of a type', async () => {
    const files = {
      'v1/grade.avsc': grade('OLD'),
      'v2/grade.avsc': grade('NEW'),
      'v2/load.avsc': record('Load', 'farm.common.Grade'),
    };
    const { problems, texts, notes } = await imported(files, '');
    expect([problems, texts.match(/NEW/g)?.length, texts.match(/OLD/g)?.length]).toEqual([[], 2, 1]);
    expect(notes).toMatch(/copied into it from .*v2.grade/);
  });
});
