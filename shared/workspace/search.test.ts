import { expect, test } from 'vitest';
import { searchDrafts } from './search';
import { readWorkspace } from './workspace';

const workspace = readWorkspace({
  'policies/a.json': '{\n  "topicFilter": "cars/+/GPS/gps",\n  "message": "${topic}"\n}',
  'schemas/b/schema.json': `{"title": "${'x'.repeat(500)}gps${'y'.repeat(500)}"}`,
  'schemas/b/versions/1/schema.json': '{"title": "gps"}',
});
const found = (text, limit = 10) =>
  searchDrafts(workspace, text, limit).map(({ file, line, column }) => `${file}:${line}:${column}`);

test('each line is found once, in either case, and not in frozen versions', () => {
  expect(found('gps')).toEqual(['policies/a.json:2:26', 'schemas/b/schema.json:1:512']);
  expect(found('gps', 1)).toEqual(['policies/a.json:2:26']);
});

test('the text is no pattern', () => {
  expect(['/+/', '${topic}', '.*', '(', '\\', ''].map((text) => found(text).length)).toEqual([
    1, 1, 0, 0, 0, 0,
  ]);
});

test('a long line is cut to the part around the text', () => {
  expect(searchDrafts(workspace, 'xgpsy', 1)[0].excerpt).toMatch(/^x{41}gpsy{116}$/);
});
