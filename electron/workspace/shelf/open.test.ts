import { mkdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryWorkspace } from '../../../test-support/folders';
import { writeFiles } from '../../../test-support/write-files';
import { openWorkspace } from '../store';
import { openShelf, worthIndexing } from './open';

afterEach(() => vi.restoreAllMocks());

const files = {
  ...Object.fromEntries(
    Array.from({ length: worthIndexing }, (_, index) => [`policies/p${index}.json`, '{"id":"p"}']),
  ),
  'policies/site/deep.json': '{}',
  'schemas/a/schema.json': '{"title":"a"}',
  'schemas/a/versions/1/schema.json': '{}',
  'schemas/b/schema.json': '{"title":"b"}',
  'schemas/unreadable/schema.json': '{}',
  'schemas/unreadable/picture.png': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]),
};

async function indexed({ age = 5000 } = {}) {
  const folder = temporaryWorkspace(files);
  mkdirSync(join(folder, 'schemas/a/versions/2'));
  const now = Date.now();
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now + age);
  await (await openShelf(folder)).saveIndex();
  // The faked clock has skipped the pause that keeps two writes in different ticks.
  await sleep(20);
  return { folder, clock, at: (path: string) => join(folder, path) };
}

/** Whether a draft is read only when it is taken. */
async function isSpared(folder: string, path: string) {
  const { shelf } = await openShelf(folder);
  writeFileSync(join(folder, path), '{"id":"later"}');
  return shelf.take(path)?.id === 'later';
}

test('a draft that has not changed is read only when it is taken', async () => {
  const { folder } = await indexed();
  expect(await isSpared(folder, 'policies/p1.json')).toBe(true);
  expect(await isSpared(folder, 'policies/site/deep.json')).toBe(true);
});

test('a draft that was written just before the index is read again', async () => {
  const { folder, clock } = await indexed({ age: 0 });
  clock.mockReturnValue(Date.now() + 5000);
  expect(await isSpared(folder, 'policies/p99.json')).toBe(false);
});

type Change = (at: (path: string) => string, folder: string) => void;

test.each<[string, Change]>([
  [
    'an edit that keeps the size and the time',
    (at) => {
      const { atime, mtime } = statSync(at('policies/p1.json'));
      writeFileSync(at('policies/p1.json'), '{"id":"q"}');
      utimesSync(at('policies/p1.json'), atime, mtime);
    },
  ],
  ['an edit to a frozen version', (at) => writeFileSync(at('schemas/a/versions/1/schema.json'), '[]')],
  ['a new file in a draft', (at) => writeFileSync(at('schemas/a/meta.json'), '{"id":"other"}')],
  ['a new file in an empty folder', (at) => writeFileSync(at('schemas/a/versions/2/schema.json'), '{}')],
  ['a new draft', (_, folder) => writeFiles(folder, { 'policies/site/new.json': {} })],
  ['a deleted version', (at) => rmSync(at('schemas/a/versions/1'), { recursive: true })],
  ['a deleted draft', (at) => rmSync(at('policies/p1.json'))],
  [
    'two drafts that swap places',
    (at) => {
      renameSync(at('policies/p1.json'), at('spare'));
      renameSync(at('policies/site/deep.json'), at('policies/p1.json'));
      renameSync(at('spare'), at('policies/site/deep.json'));
    },
  ],
  [
    'a link in place of a file',
    (at) => {
      renameSync(at('schemas/b/schema.json'), at('outside.json'));
      symlinkSync(at('outside.json'), at('schemas/b/schema.json'));
    },
  ],
])('%s shows as it does without an index', async (_, change) => {
  const { folder, at } = await indexed();
  const digests = async () => {
    const { shelf } = await openShelf(folder);
    return new Map([...shelf.cards.keys()].map((key) => [key, shelf.digestOf(key)]));
  };
  const before = await digests();
  change(at, folder);
  const after = await digests();
  expect(after).not.toEqual(before);

  const { shelf, unreadable } = await openShelf(folder);
  const whole = openWorkspace(folder);
  expect(shelf.workspaceOf(after.keys())).toEqual(whole.current());
  expect(unreadable).toEqual(whole.unreadable());
  rmSync(at('.sluice'), { recursive: true });
  expect(await digests()).toEqual(after);
});
