import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { dataPolicy, deserialize, jsonSchema, script, serialize, step } from '../../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { simulate } from '../../test-support/simulate';
import { sluice } from '../../test-support/sluice';

/** The same script in Sluice, and in Node's own V8 as a broker in UTC would run it. */

const drafts = (source: string) => ({
  ...jsonSchema('any', {}),
  ...script('mine', source),
  ...dataPolicy('p', 't', { valid: [deserialize(), step('fn:mine:latest'), serialize()] }),
});

/** Its payload is the outcome of each expression on each `input` of the message. */
const evaluating = (...expressions: string[]) => `function transform(publish) {
  const attempt = (work) => { try { return work(); } catch (error) { return error.name + ': ' + error.message; } };
  publish.payload = publish.payload.map((input) => [${expressions.map((each) => `attempt(() => { return ${each}; })`).join(',\n')}]);
  return publish;
}`;

function inV8(source: string, inputs: unknown[]) {
  const input = `${source}; console.log(JSON.stringify(transform({ payload: ${JSON.stringify(inputs)} }).payload))`;
  const env = { TZ: 'UTC', LC_ALL: 'en_US.UTF-8' };
  return JSON.parse(execFileSync(process.execPath, { input, env, encoding: 'utf8', maxBuffer: 2 ** 26 }));
}

/** Each input is a message of its own, so that none comes near the time limit. */
async function inSluice(source: string, inputs: unknown[], env: Record<string, string>) {
  const input = inputs
    .map((each) => JSON.stringify({ topic: 't', payload: JSON.stringify([each]) }))
    .join('\n');
  const args = ['run', '--input', '-', '--json', '-w', temporaryWorkspace(drafts(source))];
  const { stdout } = await sluice(args, { input, env, home: temporaryFolder() });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map(({ published, reason }) => (published[0] ? JSON.parse(published[0].payload)[0] : reason));
}

async function expectAsV8(expressions: string[], inputs: unknown[] = [0], env = {}) {
  const source = evaluating(...expressions);
  const labelled = (rows: unknown[][]) =>
    rows.flatMap((row, at) =>
      expressions.map((each, index) => [each, inputs[at], Array.isArray(row) ? row[index] : row]),
    );
  expect(labelled(await inSluice(source, inputs, env))).toEqual(labelled(inV8(source, inputs)));
}

const one = fc.constantFrom;
const day = one(
  '2024-03-10',
  '2024-3-5',
  '2024/11/03',
  '11/3/2024',
  '3-11-24',
  '10.03.2024',
  'Mar 10, 2024',
  '10 March 2024',
  'Sun, 03 Nov 2024',
  '10-Mar-2024',
  '2023-02-30',
  '2024-13-01',
  '2024-01-32',
  '2024-01-00',
  '2024-03',
  '2024',
  '+012024-03-10',
  '1',
  'pump 7',
  '20240310',
  '',
);
const time = one(
  '',
  'T02:30',
  'T01:30:15.1234',
  't24:00:00',
  'T23:59:59.999',
  'T01:02:03',
  ' 02:30',
  ' 1:30:15.5',
  ' 11:05 pm',
  ', 12:00:00 AM',
  ' 25:00',
  'T2:30',
);
const zone = one(
  '',
  '',
  'Z',
  ' UTC',
  ' GMT+0530',
  '+02:00',
  '-0800',
  ' -03',
  ' EST',
  ' CET',
  ' (Berlin)',
  ' GMT (x',
  ' ',
);
const dateTexts = fc.sample(
  fc
    .oneof(fc.tuple(day, time, zone), fc.tuple(time, zone, fc.constant(' '), day))
    .map((parts) => parts.join('')),
  1500,
);

describe.each([
  { TZ: 'America/New_York', LC_ALL: 'tr_TR.UTF-8' },
  { TZ: 'Asia/Kathmandu', LC_ALL: 'de_DE.UTF-8' },
])('for a user in $TZ', (env) => {
  test('dates are parsed as by V8 in UTC', () =>
    expectAsV8(['Date.parse(input)', '+new Date(input)'], dateTexts, env));

  test('dates and numbers are printed as by V8 in UTC and en-US', () =>
    expectAsV8(
      [
        ...'toString toDateString toTimeString toUTCString toISOString toJSON toLocaleString toLocaleDateString toLocaleTimeString getHours getDay getTimezoneOffset'
          .split(' ')
          .map((name) => `new Date(input).${name}()`),
        'new Date(input).setHours(2, 30)',
        '[+new Date(2024, 2, 10, 2, 30), +new Date(99, 0), +new Date(["2024/3/5"]), new Date(0).constructor === Date]',
        'new Date(input).toLocaleString("de-DE", { timeZone: "Europe/Berlin", dateStyle: "full" })',
        'new Intl.DateTimeFormat("xx", { hour: "numeric" }).formatToParts(new Date(input))',
        '[input / 7, -0, NaN, 12345678901234567890n, null].toLocaleString()',
        '(input / 7).toLocaleString("fr", { style: "currency", currency: "EUR" })',
        '[input, 0.5].map(Intl.NumberFormat(undefined, { notation: "compact" }).format)',
        '["z", "ä", "B", "a", "I", "ı"].sort((a, b) => a.localeCompare(b))',
        '["a10", "a2", "ä"].sort(new Intl.Collator("sv", { numeric: true }).compare)',
        '["i".toLocaleUpperCase(), "i".toLocaleUpperCase("tr"), "a".localeCompare("A", "en", { sensitivity: "base" })]',
        '[Intl.DateTimeFormat().resolvedOptions(), new Intl.Locale("de").maximize().region]',
        '[new Intl.ListFormat().format(new Set("abc")), new Intl.PluralRules().select(1), new Intl.RelativeTimeFormat().format(-1, "day")]',
        '[...new Intl.Segmenter().segment("e\\u0301a")].map(({ segment }) => segment)',
        '(1).toLocaleString("no such locale")',
      ],
      [0, 1_710_054_000_123, -1e14, 8.64e15, 9e15],
      env,
    ));
});

test('a sort compares the same pairs, however sloppy its comparator', () => {
  const run = fc.array(fc.integer({ min: 0, max: 999 }), { maxLength: 120, size: 'max' });
  const ordered = run.map((items) => items.toSorted((a, b) => a - b));
  const lists = fc.sample(fc.array(fc.oneof(run, ordered), { maxLength: 6 }), 40).map((runs) => runs.flat());
  const comparators = [
    'a > b',
    'a < b ? -1 : 0',
    'a > b ? 1 : -1',
    '-1',
    '(a * 7 + b) % 3 - 1',
    'a % 5 ? a - b : NaN',
    'Math.abs(a - b) < 90 ? 0 : a - b',
  ];
  return expectAsV8(
    [
      ...comparators.map((body) => `input.toSorted((a, b) => ${body}).join()`),
      '((seen) => (input.slice().sort((a, b) => (seen = (seen * 31 + a + 2 * b) % 1e9, a - b)), seen))(0)',
      'Int16Array.from(input).sort((a, b) => (a + b) % 3 - 1).join()',
      'Object.entries([3, undefined, , 1, 2].sort((a, b) => String(b - a)))',
    ],
    lists,
  );
});

test('localeCompare orders any two texts as V8 does', () => {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const text = fc.string({ unit: one('a', 'A', 'b', '1', '-', ' ', 'ä', '\u0301', '\0'), maxLength: 4 });
  return expectAsV8(
    ['input.map((a) => input.map((b) => a.localeCompare(b)).join()).join()'],
    [ascii.slice(32, 127), ...fc.sample(fc.array(text, { minLength: 12 }), 30)],
  );
});

test("RegExp's legacy properties follow each kind of match", () => {
  const all = '["$1", "$2", "$9", "lastMatch", "$+", "$`", "$\'", "input"].map((name) => RegExp[name])';
  const uses = [
    '/(\\d+)(x)?/.test(input)',
    'input.match(/(\\d)/g)',
    'input.replace(/(\\w)-/g, "")',
    'input.search(/(-)(.)/)',
    '[...input.matchAll(/([a-z])/g)]',
    '/(none)/.exec(input)',
  ];
  return expectAsV8(
    uses.map((use) => `(${use}, ${all})`),
    ['a-12 b-3x!', 'line-7'],
  );
});

test('errors and recursion look the same from inside', () =>
  expectAsV8([
    'input.a.b',
    'null.a = 1',
    'nowhere',
    'new Array(-1)',
    '[].reduce((a) => a)',
    'decodeURIComponent("%")',
    '(function depth(n) { return n && 1 + depth(n - 1); })(8000)',
    '(function endless() { endless(); })()',
    'new RangeError("mine").stack.split("\\n")[0]',
    '(() => { try { input.a.b; } catch ({ stack, constructor }) { return [stack.split("\\n")[0], constructor === TypeError]; } })()',
    '(() => { class Own extends Error { constructor() { super("own"); Error.captureStackTrace(this, Own); } } const e = new Own(); return [e instanceof Own, e instanceof Error, Object.keys(e), String(e), typeof e.stack]; })()',
  ]));

test.each([
  ['(5).toLocaleString()', 'uses toLocaleString'],
  ['"a".localeCompare("b")', 'uses localeCompare'],
  ['new Intl.NumberFormat().format(1)', 'uses Intl.NumberFormat'],
  ['new Set([1]).union(new Set())', 'Set.prototype.union'],
  ['JSON.parse("{")', 'reads error.message'],
  ['new Error().stack', 'reads error.stack'],
  ['(() => { try { "x".repeat(2 ** 29); } catch {} })()', 'memory limit'],
  ['typeof WebAssembly', 'names WebAssembly'],
  ['(function endless() { endless(); })()', 'recursion'],
  ['new Date(0).getHours()', 'script-utc'],
  ['Date.parse("2024-03-10 12:00")', 'script-utc'],
  ['Math.exp(1)', 'script-math'],
])('the result of %s says that a broker may differ', async (expression, remark) => {
  const { warnings = [], assumptions } = await simulate(drafts(evaluating(expression))).publish('t', [0]);
  expect([...warnings, ...assumptions]).toContainEqual(expect.stringContaining(remark));
});

test('what is the same on any broker carries no remark', async () => {
  const source = evaluating(
    'new Date("2024-03-10T12:00:00Z").toISOString()',
    '[2, 1].sort((a, b) => a - b)',
    'input.a.b',
  );
  const { warnings = [], assumptions } = await simulate(drafts(source)).publish('t', [0]);
  expect([...warnings, ...assumptions.filter((id) => id.startsWith('script'))]).toEqual([]);
});

test("nothing that V8 answers leads out of the script's machine", async () => {
  const reach = (value: string) => `${value}.constructor.constructor("return typeof process")()`;
  const thrown = '(() => { try { Intl.NumberFormat("?"); } catch (error) { return error; } })()';
  const source = evaluating(...['Intl.Collator().resolvedOptions()', 'Date.parse', thrown].map(reach));
  const { published } = await simulate(drafts(source)).publish('t', [0]);
  expect(JSON.parse(published[0].payload)).toEqual([['undefined', 'undefined', 'undefined']]);
});
