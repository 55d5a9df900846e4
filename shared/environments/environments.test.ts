import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gpsPolicy, gpsSchema } from '../../test-support/gps';
import { checkEveryEnvironment } from '../check/every-environment';
import { checkWorkspace } from '../check/workspace';
import { toJsonText, type JsonObject } from '../json/value';
import { applyChanges, findDraft, readWorkspace, textOfFile, type Workspace } from '../workspace/workspace';
import { removeName, renameName } from './edits';
import { inEnvironment } from './fill';
import { fillText } from './placeholders';
import { withPlaceholders } from './restore';
import { restoreText } from './restore-text';

const key = 'policies/p.json';
const workspaceOf = (files: Record<string, unknown>) =>
  readWorkspace(
    Object.fromEntries(
      Object.entries({ 'schemas/gps/schema.json': gpsSchema, ...files }).map(([path, content]) => [
        path,
        typeof content === 'string' ? content : toJsonText(content),
      ]),
    ),
  );
const withPolicy = (policy: unknown, values: object, others: Record<string, unknown> = {}) =>
  workspaceOf({ [key]: policy, 'environments/stg.json': { values }, ...others });
const policyIn = (workspace: Workspace) => JSON.parse(textOfFile(workspace, key));

const awkward = fc.constantFrom(
  '"',
  '\\',
  '$&',
  '$1',
  '${topic}',
  '{{b}}',
  '{{',
  '}}',
  '\n',
  '\ud800',
  '/',
  'stg',
);
const texts = fc
  .array(fc.oneof(awkward, fc.string({ maxLength: 3 })), { maxLength: 4 })
  .map((parts) => parts.join(''));
const plain = fc.stringMatching(/^[a-z/"\\$ -]{0,5}$/);
const pieces = fc.array(fc.oneof(plain, fc.constantFrom('{{a}}', '{{b}}', '{{free}}')), { maxLength: 6 });
const values = fc.record({ a: texts, b: texts });

describe('putting values in', () => {
  test('each value goes in as it is, once, and undeclared names stay', () => {
    fc.assert(
      fc.property(pieces, values, (parts, { a, b }) => {
        const filled = inEnvironment(withPolicy({ id: 'p', note: [parts.join('')] }, { a, b }), 'stg');
        const expected = parts.map((part) => (part === '{{a}}' ? a : part === '{{b}}' ? b : part)).join('');
        expect(policyIn(filled)).toEqual({ id: 'p', note: [expected] });
        expect(findDraft(filled, 'policy', 'p').missing).toBeUndefined();
      }),
    );
  });

  test('keys and escaped braces are filled, and names of built-in properties are names like any other', () => {
    const policy =
      '{"id": "p", "{{a}}": "\\u007b\\u007ba}}", "n": 12345678901234567890, "c": "{{constructor}}"}';
    expect(textOfFile(inEnvironment(withPolicy(policy, { a: 'x' }), 'stg'), key)).toBe(
      '{"id": "p", "x": "x", "n": 12345678901234567890, "c": "{{constructor}}"}',
    );
  });

  test('an edit of another value leaves a filled draft the same object', () => {
    const before = withPolicy(gpsPolicy({ topicFilter: '{{a}}/#' }), { a: '1', b: '2' });
    const after = applyChanges(before, [
      { path: 'environments/stg.json', text: '{"values": {"a": "1", "b": "3"}}' },
    ]);
    expect(inEnvironment(after, 'stg').drafts.get(key)).toBe(inEnvironment(before, 'stg').drafts.get(key));
  });
});

describe('checks', () => {
  const policy = gpsPolicy({ id: 'gps-{{site}}', topicFilter: '{{site}}/{{rest}}' });
  const found = (workspace: Workspace) =>
    checkEveryEnvironment(workspace).map(({ code, path, message }) => `${code} ${path} ${message}`);

  test('every environment is tried, and a problem names those that have it', () => {
    const workspace = withPolicy(
      policy,
      { site: 'stg', rest: '#' },
      {
        'environments/lab.json': { values: { site: 'lab', rest: '#/x' } },
        'environments/prod.json': { values: { rest: '+' } },
      },
    );
    expect(checkWorkspace(inEnvironment(workspace, 'stg'))).toEqual([]);
    expect(found(workspace)).toEqual([
      expect.stringMatching(/^invalid-topic-filter \/matching\/topicFilter With the values of "lab": /),
      'missing-value /id The policy "gps-{{site}}" uses {{site}}, which has no value in the environment "prod".',
      expect.stringMatching(/^missing-value \/matching\/topicFilter /),
    ]);
  });

  test.each([
    ['{"values": {', /^not-json/],
    ['[]', /^wrong-type {2}An environment must be an object/],
    ['{"site": "x"}', /^missing-field \/values/],
    ['{"values": []}', /^wrong-type \/values /],
    ['{"values": {"port": 80}}', /^wrong-type \/values\/port The value of "port" must be text/],
    ['{"values": {"{{a}}": ""}}', /^invalid-id/],
    ['{"values": {"a": "", "a": ""}}', /^duplicate-key/],
    [{ values: { a: 'x'.repeat(10_001) } }, /^over-limit/],
  ])('a faulty file has one problem: %#', (content, expected) => {
    expect(found(workspaceOf({ 'environments/stg.json': content }))).toEqual([
      expect.stringMatching(expected),
    ]);
  });

  test('a slip in a name is a warning, and no fix writes a value over a name', () => {
    const logging = JSON.stringify(gpsPolicy({ topicFilter: '{{ site }}/#' })).replace(
      '${clientId}',
      '{{site}} ${clientid}',
    );
    const problems = checkEveryEnvironment(withPolicy(logging, { site: 'stg' }));
    expect(problems.find(({ code }) => code === 'undeclared-name').fix.value).toBe('{{site}}/#');
    expect(problems.find(({ code }) => code === 'unknown-variable').fix).toBeUndefined();
  });
});

describe('putting names back', () => {
  test('a pull of what was published gives the draft byte for byte, and one changed field costs no other its names', () => {
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 5 }), values, fc.nat(), (messages, given, at) => {
        const steps = messages.map((parts, index) => ({ id: `s${index}`, message: parts.join('') }));
        const text = JSON.stringify({ id: 'p', level: 'INFO', steps }, null, '\t');
        const filled = inEnvironment(withPolicy(text, given), 'stg');
        const body: JsonObject & { steps: object[] } = policyIn(filled);
        expect(withPlaceholders(filled, key, body)).toEqual({ text });

        const added = <Step>(list: Step[]) =>
          [...list.slice(0, at % 6), { id: 'new' }, ...list.slice(at % 6)].reverse();
        const pulled = withPlaceholders(filled, key, {
          ...body,
          level: 'WARN',
          steps: added(body.steps),
        } as JsonObject);
        expect(JSON.parse(pulled.text)).toEqual({ id: 'p', level: 'WARN', steps: added(steps) });
        expect(pulled.warning).toBeUndefined();
      }),
    );
  });

  test('whatever the edit, the restored string fills to what the broker has', () => {
    const given = fc.record({ a: plain, b: plain }).map((each) => new Map(Object.entries(each)));
    fc.assert(
      fc.property(pieces, given, fc.nat(12), fc.nat(3), plain, (parts, known, at, cut, typed) => {
        const before = fillText(parts.join(''), known);
        const after = before.slice(0, at) + typed + before.slice(at + cut);
        expect(fillText(restoreText(parts.join(''), after, known), known)).toBe(after);
      }),
      { numRuns: 2000 },
    );
  });

  test.each([
    ['{{site}}/+/gps', 'stg/+/position', '{{site}}/+/position'],
    ['{{site}}/+/gps', 'eu/stg/#', 'eu/{{site}}/#'],
    ['{{site}}/+/gps', 'stg2/+/gps', 'stg2/+/gps'],
    ['line{{n}}/a', 'line1/a/v1', 'line{{n}}/a/v1'],
    ['v1/{{n}}/a', 'v1/2/a', 'v1/2/a'],
    ['{{site}} and {{n}}', '1, then stg', '{{n}}, then {{site}}'],
    ['{{none}}a/b', 'a/c', '{{none}}a/c'],
  ])('%s, edited to %s, becomes %s', (written, after, expected) => {
    expect(restoreText(written, after, new Map(Object.entries({ site: 'stg', n: '1', none: '' })))).toBe(
      expected,
    );
  });

  test('a name that is lost, or text that would become one, is reported', () => {
    const filled = inEnvironment(withPolicy({ id: 'p', a: '{{site}}' }, { site: 'stg' }), 'stg');
    expect(withPlaceholders(filled, key, { id: 'p', a: 'lab' }).warning).toContain('{{site}} at /a');
    expect(withPlaceholders(filled, 'policies/new.json', { id: 'q', a: '{{site}}' }).warning).toContain(
      'it is a placeholder',
    );
  });
});

test('a renamed name keeps its meaning everywhere, and one in use cannot be removed', () => {
  const before = withPolicy(
    { id: 'p', a: '{{site}}/{{n}}' },
    { site: 'stg', n: '1', spare: '' },
    {
      'tests/t.json': { topic: '{{site}}' },
    },
  );
  const after = applyChanges(before, renameName(before, 'site', 'plant'));
  expect(policyIn(after).a).toBe('{{plant}}/{{n}}');
  for (const path of [key, 'tests/t.json'])
    expect(textOfFile(inEnvironment(after, 'stg'), path)).toBe(
      textOfFile(inEnvironment(before, 'stg'), path),
    );
  expect(() => removeName(after, 'plant')).toThrow('{{plant}} is used by "p" and "t"');
  expect(JSON.parse(removeName(after, 'spare')[0].text)).toEqual({ values: { plant: 'stg', n: '1' } });
});
