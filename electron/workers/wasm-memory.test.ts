import { expect, test } from 'vitest';
import { dataPolicy, deserialize, jsonSchema, script, serialize, step } from '../../test-support/drafts';
import { temporaryWorkspace } from '../../test-support/folders';
import { passThrough } from '../../test-support/sandbox';
import { builtCommand, sluice } from '../../test-support/sluice';

const scripted = {
  ...jsonSchema('any', {}),
  ...script('mine', passThrough),
  ...dataPolicy('p', 't', { valid: [deserialize(), step('fn:mine:latest'), serialize()] }),
};
const xml = { 'schemas/x/meta.json': { id: 'x', format: 'xml' }, 'schemas/x/options.json': {} };
const program = ['sh', '-c', 'ulimit -v 6000000 && exec "$@"', 'sh', ...builtCommand];

test.runIf(process.platform === 'linux').each([
  ['a script', scripted, ['check']],
  ['a script', scripted, ['run', '--topic', 't', '--payload', '{}']],
  ['an XML schema', xml, ['check']],
])('a limit on address space is not blamed on %s, and the remedy works', async (_, files, command) => {
  const args = [...command, '-w', temporaryWorkspace(files)];
  expect(await sluice(args, { program })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: Sluice cannot reserve memory for WebAssembly.*ulimit -v/m),
  });
  const env = { NODE_OPTIONS: '--disable-wasm-trap-handler' };
  expect(await sluice(args, { program, env })).toMatchObject({ status: 0 });
});
