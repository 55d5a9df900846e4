import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentRows } from '../../shared/publish/contents';
import { previewedRequest, pullRows, withNeeded } from '../../shared/publish/pull-preview';
import { gpsPolicy, gpsSchema } from '../../test-support/gps';
import { publisher, sharedRuntime } from '../../test-support/publisher';
import { schemaBody, testSandbox } from '../../test-support/sandbox';
import { pull, wholeStatusOf } from './pull';

const runtime = sharedRuntime();
const fileOf = (id: string) => `schemas/${id}/schema.json`;

/** A schema in each state, and a policy of the broker's own that uses two of them. */
async function diverged() {
  const broker = await testSandbox();
  const ids = ['same', 'here', 'there', 'both', 'gone-here', 'gone-there', 'broken'];
  const mine = await publisher(Object.fromEntries(ids.map((id) => [fileOf(id), gpsSchema])), broker.rest, {
    runtime,
  });
  await mine.publish();
  const edits = ['here', 'both', 'new'].map((id) => [fileOf(id), { title: 'mine' }]);
  await mine.write({ ...Object.fromEntries(edits), 'schemas/gone-here': null, [fileOf('broken')]: '{' });
  for (const id of ['there', 'both', 's10', 's2'])
    await broker.add('schema', schemaBody(id, { title: 'theirs' }));
  await broker.remove('schema', 'gone-there');
  const policy = gpsPolicy({ id: 'p', schemaId: 's2' });
  policy.validation.validators[0]?.arguments.schemas.push({ schemaId: 'both', version: 'latest' });
  await broker.add('data-policy', policy);
  return { broker, mine, status: await wholeStatusOf(mine.target) };
}

test('every item has its state, in natural order', async () => {
  const { status } = await diverged();
  expect(contentRows(status).map(({ id, state }) => `${id}: ${state}`)).toEqual([
    ...['both: conflict', 'broken: changed-here', 'gone-here: deleted-here', 'gone-there: deleted-there'],
    ...['here: changed-here', 'new: only-here', 'p: only-there', 's2: only-there', 's10: only-there'],
    ...['same: same', 'there: changed-there'],
  ]);
});

test('a policy pulled alone brings what is missing, and leaves an edited schema alone', async () => {
  const { mine, status } = await diverged();
  const rows = pullRows(status, new Set(['schema/gone-here']));
  expect(rows.map(({ id, action }) => `${action} ${id}`)).toEqual([
    ...['overwrite both', 'restore gone-here', 'add p', 'add s2', 'add s10', 'update there'],
  ]);
  const going = [...withNeeded(rows, new Set(['data-policy/p']))];
  expect(going).toEqual(['data-policy/p', 'schema/s2']);
  await pull(mine.target, previewedRequest(going), status);
  expect(['both', 's2'].map((id) => mine.read(fileOf(id)).title)).toEqual(['mine', 'theirs']);
  expect(existsSync(join(mine.target.folder, fileOf('s10')))).toBe(false);
});

test('nothing is pulled if a chosen item or its draft changed since the preview', async () => {
  const { broker, mine, status } = await diverged();
  const take = (...ids: string[]) =>
    pull(mine.target, previewedRequest(ids.map((id) => `schema/${id}`)), status);
  await broker.add('schema', schemaBody('s2', { title: 'unseen' }));
  await mine.write({ [fileOf('there')]: { title: 'typed since' } });
  await expect(take('s10', 's2')).rejects.toThrow('The schema "s2" has changed since the preview');
  await expect(take('there')).rejects.toThrow('The schema "there" has changed since the preview');
  expect(mine.read(fileOf('there')).title).toBe('typed since');
  expect(await take('s10')).toMatchObject([{ id: 's10', outcome: 'added' }]);
});

test('an edit that is saved while the broker is being read is not lost', async () => {
  const { mine } = await diverged();
  const { link, store } = mine.target;
  const list: typeof link.broker.list = async (expected) => {
    await store.apply([{ path: fileOf('there'), text: '{"title":"typed"}' }]);
    return link.broker.list(expected);
  };
  const slow = { ...mine.target, link: { ...link, broker: { ...link.broker, list } } };
  await expect(pull(slow, {})).rejects.toThrow('was edited just now');
  expect(mine.read(fileOf('there')).title).toBe('typed');
});
