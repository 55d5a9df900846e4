import iconv from 'iconv-lite';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { addDocument } from '../../shared/workspace/changes';
import { draftsOf } from '../../shared/workspace/workspace';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { writeFiles } from '../../test-support/write-files';
import { openWorkspace } from './store';

const path = 'policies/p.json';
const read = (folder: string, file = path) => readFileSync(join(folder, file), 'utf8');

test('a newer format is refused and left untouched, even if it arrives while open', async () => {
  const folder = temporaryWorkspace({ [path]: 'old' });
  const store = openWorkspace(folder);
  writeFiles(folder, { 'sluice.json': { formatVersion: 99 } });
  expect(() => openWorkspace(folder)).toThrow(/format version 99.*Update Sluice/);
  await expect(store.apply([{ path, text: 'new' }])).rejects.toThrow('format version 99');
  expect([read(folder), readdirSync(folder)]).toEqual(['old', ['policies', 'sluice.json']]);
});

test('a file as Windows saves it reads clean, is not rewritten by opening, and keeps its line ends', async () => {
  const bytes = iconv.encode('{\r\n  "id": "köln"\r\n}\r\n', 'utf16le', { addBOM: true });
  const folder = temporaryWorkspace({ 'policies/P.JSON': bytes });
  const store = openWorkspace(folder);
  expect(draftsOf(store.current(), 'policy')).toMatchObject([{ id: 'köln' }]);
  expect(readFileSync(join(folder, 'policies/P.JSON'))).toEqual(bytes);
  await store.apply([{ path: 'policies/P.JSON', text: '{\n}' }]);
  expect(read(folder, 'policies/P.JSON')).toBe('{\r\n}');
});

test("two writers keep each other's files, and both versions of a file that both changed", async () => {
  const folder = temporaryWorkspace({ [path]: 'first' });
  const [app, command] = [openWorkspace(folder), openWorkspace(folder)];
  await command.apply([{ path, text: 'theirs' }]);
  const { conflicts } = await app.save([
    { path, text: 'mine', base: 'first' },
    { path: 'tests/t.json', text: 'test', base: null },
  ]);
  expect(conflicts).toEqual([{ path, text: 'theirs' }]);
  expect(
    [path, `.sluice/recovery/${path}`, 'tests/t.json', '.sluice/.gitignore'].map((file) =>
      read(folder, file),
    ),
  ).toEqual(['theirs', 'mine', 'test', '*\n']);
});

test('a refresh reports what changed in the places asked for', async () => {
  const folder = temporaryWorkspace({
    [path]: '1',
    'schemas/s/schema.json': '1',
    'schemas/s2/schema.json': '1',
  });
  const store = openWorkspace(folder);
  const heard = [];
  store.onChange((changes) => heard.push(changes));
  writeFiles(folder, { [path]: '2', 'policies/picture.json': Uint8Array.of(0x89, 0x50, 0, 0) });
  rmSync(join(folder, 'schemas/s'), { recursive: true });
  await store.refresh(['schemas/s']);
  await store.refresh();
  await store.refresh(['schemas']);
  expect(heard).toEqual([[{ path: 'schemas/s/schema.json', text: null }], [{ path, text: '2' }]]);
  expect(store.unreadable()).toMatchObject([{ file: 'policies/picture.json' }]);
});

test.skipIf(process.platform === 'win32')(
  'a link leads neither a read nor a write out of the workspace',
  async () => {
    const [folder, outside] = [temporaryWorkspace(), temporaryFolder({ 'p.json': 'private' })];
    symlinkSync(outside, join(folder, 'policies'));
    const store = openWorkspace(folder);
    await store.refresh([path]);
    expect([store.current().drafts.size, store.unreadable().length]).toEqual([0, 1]);
    await expect(store.apply([{ path, text: 'x' }])).rejects.toThrow('links are not followed');
    expect(read(outside, 'p.json')).toBe('private');
  },
);

test('any id gets a file of its own that all three systems take', async () => {
  const store = openWorkspace(temporaryWorkspace());
  const ids = [
    'temp',
    'Temp',
    'CON',
    'nul.x',
    'a.',
    '../up',
    '.hidden',
    '__proto__',
    'x'.repeat(1024),
    'x'.repeat(1023),
  ];
  for (const id of ids)
    await store.apply(addDocument(store.current(), 'policy', id, JSON.stringify({ id })).changes);
  const names = readdirSync(join(store.folder, 'policies'));
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(ids.length);
  expect(names.filter((name) => name.length > 120 || /^(con|nul)\./i.test(name))).toEqual([]);
  expect(draftsOf(openWorkspace(store.folder).current(), 'policy').map(({ id }) => id)).toEqual(
    ids.toSorted(),
  );
});

test('the first save clears away what an old crash left, but not a write under way', async () => {
  const [old, young] = ['policies/.a.json.0123abcd.tmp', 'policies/.b.json.0123abcd.tmp'];
  const folder = temporaryWorkspace({ [old]: '{', [young]: '{' });
  utimesSync(join(folder, old), 0, 0);
  await openWorkspace(folder).apply([{ path, text: '' }]);
  expect([old, young].map((file) => existsSync(join(folder, file)))).toEqual([false, true]);
});

test.each([
  ['changed', 'first', 'theirs'],
  ['made', null, 'theirs'],
  ['deleted', 'first', null],
])('a file that is %s from outside while a save is under way is a conflict', async (_, base, theirs) => {
  const folder = temporaryWorkspace(base === null ? {} : { [path]: base });
  const saving = openWorkspace(folder).save([{ path, text: 'mine', base }]);
  // By now the save has seen its base on disk, and has yet to flush its own text.
  await setImmediate();
  if (theirs === null) rmSync(join(folder, path));
  else writeFiles(folder, { [path]: theirs });
  expect(await saving).toEqual({ conflicts: [{ path, text: theirs }] });
  expect(readdirSync(join(folder, 'policies')).map((name) => read(folder, `policies/${name}`))).toEqual(
    theirs === null ? [] : [theirs],
  );
  expect(read(folder, `.sluice/recovery/${path}`)).toBe('mine');
});
