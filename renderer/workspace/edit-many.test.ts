import { beforeEach, expect, test, vi } from 'vitest';
import { remove } from '../../shared/workspace/changes';
import { readWorkspace } from '../../shared/workspace/workspace';
import { flush, hasUnsavedEdits } from './autosave';
import { editMany } from './edit-many';
import { edit, forgetHistory, nextUndo, redo, undo } from './history';
import { currentWorkspace, useWorkspace } from './store';

const host = vi.hoisted(() => ({ calls: [], isFull: false }));
vi.mock('./stash');
vi.mock('../host/link', () => ({
  api: {
    workspace: {
      async save({ saves }) {
        host.calls.push(saves);
        if (host.isFull) throw new Error('The disk is full.');
        return { conflicts: [] };
      },
    },
  },
}));

const keys = Array.from({ length: 1000 }, (_, index) => `policies/p${index}.json`);
const options = { label: 'mark', shownIn: ['page:'] };
const mark = ({ key }) => [{ path: key, text: '{"marked":true}' }];
const texts = () => new Set([...currentWorkspace().drafts.values()].map(({ text }) => text));

beforeEach(async () => {
  host.isFull = false;
  await flush();
  host.calls = [];
  forgetHistory();
  useWorkspace.setState({
    folder: 'workspace',
    workspace: readWorkspace(Object.fromEntries(keys.map((key) => [key, '{}']))),
  });
});

test('it takes effect at once, is saved in parts, and is one step of the history', async () => {
  const seen = [];
  const stop = useWorkspace.subscribe(() => seen.push(texts()));
  const entry = await editMany(keys, mark, options);
  await flush();
  expect(host.calls.length).toBeGreaterThan(1);
  expect(host.calls.flat()).toEqual(keys.map((path) => ({ path, text: '{"marked":true}', base: '{}' })));
  expect(nextUndo('page:')).toBe(entry);
  undo(entry);
  redo(entry);
  stop();
  expect(seen).toEqual([['{"marked":true}'], ['{}'], ['{"marked":true}']].map((each) => new Set(each)));
});

test('its undo keeps what was changed in other drafts since', async () => {
  const entry = await editMany(keys.slice(1), mark, options);
  edit([{ path: keys[0], text: '[]' }], { label: 'type' });
  undo(entry);
  expect(texts()).toEqual(new Set(['[]', '{}']));
});

test('it does nothing if a draft changes while it is prepared', async () => {
  const editing = editMany(keys, mark, options);
  edit([{ path: keys[0], text: '[]' }], { label: 'type' });
  await expect(editing).rejects.toThrow('nothing was done');
  expect(texts()).toEqual(new Set(['[]', '{}']));
});

test('no deletion goes out without the writes that the disk has refused', async () => {
  host.isFull = true;
  await editMany(
    keys,
    (draft) => [...remove(draft), { path: draft.key.replace('/p', '/q'), text: '{}' }],
    options,
  );
  await flush();
  const deleting = host.calls.filter((saves) => saves.some(({ text }) => text === null));
  expect(new Set(deleting.map(({ length }) => length))).toEqual(new Set([2000]));
  expect(hasUnsavedEdits()).toBe(true);
});
