import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { team, teamFiles } from '../../../test-support/clones';
import { temporaryFolder } from '../../../test-support/folders';
import { commitMany, git } from '../../../test-support/git';
import { passThrough } from '../../../test-support/sandbox';
import { policy, policyBody } from '../../../test-support/team';

/** The shapes that real checkouts come in. In each, the broker holds the first commit. */

const edit = { ...policy('p', 'two'), 'policies/z.json': null };
const expected = ['update p', 'delete z'];

test('a workspace in a subfolder with an odd name, in a worktree, with SHA-256 ids', async () => {
  const { a, open } = await team({ subfolder: 'sites/Köln [1]*', init: ['--object-format=sha256'] });
  await a.commit(edit);
  const root = join(temporaryFolder(), 'tree');
  await a.git('worktree', 'add', root);
  expect(await (await open(root)).steps()).toEqual(expected);
});

test('CRLF in the checkout, and a mark or UTF-16 in the commit', async () => {
  const files = {
    ...teamFiles,
    'scripts/pass/script.js': passThrough,
    'policies/p.json': Buffer.from(`\uFEFF${JSON.stringify(policyBody('p', 'één'), null, 1)}\r\n`, 'utf16le'),
  };
  const { a, clone } = await team({ files });
  await a.push({ ...edit, 'scripts/pass/script.js': `// Second\n${passThrough}` });
  const ci = await clone('--config', 'core.autocrlf=true');
  expect(readFileSync(join(ci.folder, 'scripts/pass/script.js'), 'utf8')).toContain('\r\n');
  expect(await ci.steps()).toEqual(['new-version pass', ...expected]);
});

test('files and folders that were renamed, and a schema that refers to another', async () => {
  const files = {
    ...teamFiles,
    'schemas/s/meta.json': { id: 's' },
    'schemas/unit/schema.json': { type: 'string' },
    'schemas/outer/schema.json': { properties: { unit: { $ref: '../unit/schema.json' } } },
    ...policy('q', 'one', { version: '1' }),
  };
  const { a, clone } = await team({ files });
  await a.commit({
    ...policy('p', 'two'),
    ...policy('q', 'two', { version: '1' }),
    'schemas/s/schema.json': { title: 'two' },
  });
  await a.git('mv', 'policies/p.json', 'policies/naïve "p".json');
  await a.git('mv', 'schemas/s', 'schemas/moved');
  await a.push({ 'schemas/unit/schema.json': { type: 'number' } });
  expect(await (await clone()).steps()).toEqual([
    'new-version outer',
    'new-version s',
    'new-version unit',
    'update p',
    'update q',
  ]);
});

test("a schema that refers to another's old version", async () => {
  const outer = (title: string) => ({ 'schemas/outer/schema.json': { title, items: { $ref: 'unit@1' } } });
  const files = {
    ...outer('one'),
    'schemas/unit/versions/1/schema.json': { type: 'string' },
    'schemas/unit/versions/2/schema.json': { type: 'number' },
    'schemas/unit/schema.json': { type: 'number' },
  };
  const { a, clone } = await team({ files });
  await a.push(outer('two'));
  await (await clone()).publish();
  await a.push(outer('three'));
  expect(await (await clone()).steps()).toEqual(['new-version outer']);
});

test("a user's settings, and a hook's variables, change nothing", async () => {
  const { a, clone } = await team({ subfolder: 'ws' });
  await a.push(edit);
  const ci = await clone();
  const settings = `[core]\npager = false\nquotePath = true\nabbrev = 5\n[color]\nui = always\n[pager]\nlog = false
[log]\nshowSignature = true\nfollow = true\nshowRoot = false\ndecorate = full\n[format]\npretty = oneline
[diff]\nrenames = copies\nrelative = true\nnoprefix = true\nexternal = false\n`;
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(temporaryFolder({ config: settings }), 'config'));
  vi.stubEnv('GIT_DIR', '.git');
  expect(await ci.steps()).toEqual(expected);
});

test('a shallow clone says how to fetch the rest, and that helps', async () => {
  const { a, clone } = await team();
  await a.push(edit);
  const ci = await clone('--depth=1');
  expect(await ci.steps()).toEqual(['shallow clone p']);
  expect((await ci.plan()).warnings).toEqual([expect.stringContaining('git fetch --unshallow')]);
  expect((await ci.publish()).fault).toContain('git fetch --unshallow');
  await ci.git('fetch', '--unshallow');
  expect(await ci.steps()).toEqual(expected);
});

test('without a history to read, the record alone decides, and the plan says why', async () => {
  const { a, clone } = await team();
  await a.push(edit);
  const ci = await clone();
  const warningsOf = async () => {
    expect(await ci.steps()).toEqual(['conflict p']);
    return (await ci.plan()).warnings;
  };
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(temporaryFolder({ config: '' }), 'config'));
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1');
  expect(await warningsOf()).toEqual([expect.stringMatching(/another user owns.*safe\.directory/)]);
  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', undefined);
  const path = process.env.PATH;
  vi.stubEnv('PATH', temporaryFolder());
  expect(await warningsOf()).toEqual(['The git history was not used. Git is not installed.']);
  vi.stubEnv('PATH', path);
  rmSync(join(ci.root, '.git'), { recursive: true });
  expect(await warningsOf()).toEqual([]);
  git(ci.root, 'init');
  expect(await warningsOf()).toEqual([]);
});

test('a long history is read only as far as the answer lies, and to its end if need be', async () => {
  const { a, broker, clone } = await team();
  commitMany(
    a.root,
    Array.from({ length: 400 }, (_, at) => policy('q', `edit ${at}`)),
  );
  await a.push(policy('p', 'two'));
  const ci = await clone();
  expect(await ci.steps()).toEqual(['update p', 'update q']);

  await broker.update('data-policy', policyBody('q', 'edit 399'));
  await ci.commit();
  const trace = join(temporaryFolder(), 'trace');
  vi.stubEnv('GIT_TRACE', trace);
  expect(await ci.steps()).toEqual(['update p']);
  expect(readFileSync(trace, 'utf8').match(/--skip=\d+/g)).toEqual(['--skip=0']);
});
