import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openWorkspace } from '../../electron/workspace/store';
import { temporaryWorkspace } from '../../test-support/folders';
import { writeFiles } from '../../test-support/write-files';
import { applyAndSave, flush, hasUnsavedEdits, overrule, takeFromDisk, useSaveState } from './autosave';
import { useWorkspace } from './store';

const host = vi.hoisted(() => ({ store: undefined, beforeAnswer: undefined }));
vi.mock('./stash');
vi.mock('../host/link', () => ({
  api: {
    workspace: {
      async save({ saves }) {
        const answer = await host.store.save(saves);
        await host.beforeAnswer?.();
        host.beforeAnswer = undefined;
        return answer;
      },
    },
  },
}));

const path = 'policies/p.json';
const conflicts = () => useSaveState.getState().conflicts;
const changeOutside = (text) => {
  writeFiles(host.store.folder, { [path]: text });
  return host.store.refresh();
};

beforeEach(() => {
  host.store = openWorkspace(temporaryWorkspace({ [path]: 'first' }));
  host.store.onChange(takeFromDisk);
  useWorkspace.setState({ folder: host.store.folder, workspace: host.store.current() });
  applyAndSave([{ path, text: 'mine' }]);
});

afterEach(async () => {
  conflicts().forEach(overrule);
  await flush();
  expect([conflicts(), hasUnsavedEdits()]).toEqual([[], false]);
  expect(readFileSync(join(host.store.folder, path), 'utf8')).toBe('mine');
});

test('a conflict with a file that was half written offers the whole one as soon as that is seen', async () => {
  await changeOutside('');
  await flush();
  expect(conflicts()).toEqual([{ path, text: '' }]);
  await changeOutside('theirs');
  expect(conflicts()).toEqual([{ path, text: 'theirs' }]);
});

test.each([
  ['written', 'first'],
  ['refused', ''],
])('an outside change between a save that is %s and its answer is not overlooked', async (_, found) => {
  await changeOutside(found);
  host.beforeAnswer = () => changeOutside('theirs');
  await flush();
  await expect.poll(conflicts).toEqual([{ path, text: 'theirs' }]);
});
