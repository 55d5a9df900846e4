import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dataPolicy, deserialize, jsonSchema, log, script, serialize, step } from '../../test-support/drafts';
import { simulate } from '../../test-support/simulate';

function withScript(text: string, args = {}, branches: string[] = []) {
  const onBranch = branches.map((branchId) => ({ branchId, pipeline: [serialize()] }));
  const valid = [deserialize(), step('fn:mine:latest', args, { onBranch }), serialize()];
  return simulate(
    jsonSchema('any', {}),
    script('mine', text),
    dataPolicy('p', 't', { valid, invalid: [log('never')] }),
  );
}
const doing = (body: string, ...rest) =>
  withScript(`function transform(publish, context) {\n${body}\n}`, ...rest);
const payloadOf = ({ published }) => JSON.parse(published[0].payload);

test('a script sees the message and its context, and may change all of the message', async () => {
  const { publish } = doing(
    `const { arguments: given, clientId, policyId } = context;
     const payload = { publish, given, clientId, policyId, now: Date.now(), year: new Date().getUTCFullYear() };
     return { topic: 'new', qos: 2, retain: true, userProperties: [{ name: 'n', value: 1 }], payload };`,
    { limit: 3 },
  );
  const result = await publish('t', { a: 1 }, { clientId: 'c', qos: 1, timestamp: 5 });
  expect(result.published).toMatchObject([
    { topic: 'new', qos: 2, retain: true, userProperties: [{ name: 'n', value: '1' }] },
  ]);
  expect(payloadOf(result)).toEqual({
    publish: { topic: 't', qos: 1, retain: false, userProperties: [], payload: { a: 1 } },
    given: { limit: 3 },
    clientId: 'c',
    policyId: 'p',
    now: 5,
    year: 1970,
  });
});

test('any JSON comes back from a script unchanged', async () => {
  const texts = fc.sample(fc.jsonValue({ stringUnit: 'binary' }), 200).map((value) => JSON.stringify(value));
  const results = await doing('return publish;').all(...texts.map((payload) => ({ topic: 't', payload })));
  expect(results.map(payloadOf)).toEqual(texts.map((text) => JSON.parse(text)));
});

test('console is captured, from init too', async () => {
  const { publish } = withScript(`function init() { console.debug('ready'); }
    function transform(publish) { console.warn('got', publish.payload, 'a\\nb'); return publish; }`);
  expect((await publish('t', { a: 1 })).logs).toEqual([
    { level: 'DEBUG', message: 'ready' },
    { level: 'WARN', message: 'got {"a":1} a\nb' },
  ]);
});

test('a branch publishes copies, taken when they were added', async () => {
  const { publish } = doing(
    `for (const n of [1, 2]) { publish.payload.n = n; context.branches.side.addPublish({ topic: 'side/' + n, payload: publish.payload }); }
     return publish.payload.keep ? publish : null;`,
    {},
    ['side'],
  );
  expect((await publish('t', { keep: 1 }, { qos: 1, retain: true })).published).toMatchObject([
    { topic: 't', retain: true },
    { topic: 'side/1', payload: '{"keep":1,"n":1}', qos: 1, retain: false },
    { topic: 'side/2', payload: '{"keep":1,"n":2}' },
  ]);
  expect(await publish('t')).toMatchObject({
    outcome: 'dropped',
    published: [{ topic: 'side/1' }, { topic: 'side/2' }],
  });
});

test('state belongs to one connection', async () => {
  const { all } = withScript(`function init(context) { context.addClientConnectionState('n', 0); }
    function transform(publish, { clientConnectionStates: { n } }) { n.set(n.get() + 1); publish.payload = n.get(); return publish; }`);
  const from = (clientId: string) => ({ topic: 't', payload: '{}', clientId });
  const results = await all(from('a'), from('a'), from('b'), { event: 'close', clientId: 'a' }, from('a'));
  expect(results.map(({ published }) => published[0]?.payload)).toEqual(['1', '2', '1', undefined, '1']);
});

test('the handles that init gives act on the current call and client', async () => {
  const { all } = withScript(
    `let side, count, seen;
     function init(context) {
       side = context.addBranch('side');
       count = context.addClientConnectionState('count', 0);
       seen = context.addClientConnectionState('seen', []);
     }
     function transform(publish, { clientConnectionStates }) {
       count.value++;
       seen.value.push(publish.payload);
       side.addPublish({ topic: 'n', payload: clientConnectionStates.count.get() }).addPublish({ topic: 's', payload: seen.get() });
       return null;
     }`,
    {},
    ['side'],
  );
  const results = await all(
    ...['a', 'b', 'a'].map((clientId, at) => ({ topic: 't', payload: `${at}`, clientId })),
  );
  expect(results.map(({ published }) => published.map(({ payload }) => payload).join(' '))).toEqual([
    '1 [0]',
    '1 [1]',
    '2 [0,2]',
  ]);
});

test('nothing of the machine is in reach', async () => {
  const names = ['require', 'process', 'fetch', 'std', 'os', 'XMLHttpRequest', 'setTimeout', 'WebAssembly'];
  const { publish } = doing(`const root = publish.constructor.constructor('return this')();
    publish.payload = publish.payload.filter((name) => name in root); return publish;`);
  expect(payloadOf(await publish('t', [...names, 'JSON']))).toEqual(['JSON']);
});

describe('a fault drops the message, names the script, and spares the next message', () => {
  test.each([
    ['throw new Error("no unit");', 'threw at line 3: Error: no unit'],
    ['throw "plain";', 'threw at line 3: plain'],
    ['publish.payload.a.b;', 'threw at line 3: TypeError'],
    ['return;', 'returned nothing'],
    ['return 7;', 'not an object'],
    ['return { topic: "a/#", payload: 1 };', 'is not valid'],
    ['return { topic: "a" };', 'with no payload'],
    ['publish.payload.self = publish;', 'circular'],
    ['for (let i = 0; i < 300; i++) publish.payload = [publish.payload];', 'nested more than 256'],
    ['for (;;) try { for (;;); } catch {}', 'time limit'],
    ['/(a+)+$/.test("a".repeat(60) + "!");', 'time limit'],
    ['Array(2 ** 32 - 1).indexOf(1); Array(2 ** 32 - 1).sort(); for (;;);', 'time limit'],
    ['(function again() { again(); })();', 'too deep'],
    ['const all = []; for (;;) all.push(new ArrayBuffer(2 ** 23));', 'memory'],
  ])('%s', async (code, cause) => {
    const [bad, good] = await doing(`if (publish.payload.bad) {\n${code}\n}\nreturn publish;`).all(
      { topic: 't', payload: '{"bad":true}' },
      { topic: 't', payload: '{}' },
    );
    expect(bad).toMatchObject({ outcome: 'dropped', published: [], logs: [] });
    expect(bad.reason).toContain('The script "mine"');
    expect(bad.reason).toContain(cause);
    expect(good.published).toMatchObject([{ payload: '{}' }]);
  });

  test.each([
    ['for (;;);', 'time limit'],
    ['function transform( {', 'Unexpected token'],
    ['function other() {}', 'no function named transform'],
  ])('while loading: %s', async (text, cause) => {
    expect((await withScript(text).publish('t')).reason).toMatch(new RegExp(`"mine".*${cause}`));
  });
});
