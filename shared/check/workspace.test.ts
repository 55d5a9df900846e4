import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  behaviorPolicy,
  dataPolicy,
  deserialize,
  drop,
  jsonSchema,
  log,
  on,
  protobufSchema,
  redirect,
  script,
  serialize,
  step,
  validator,
  workspaceOf,
} from '../../test-support/drafts';
import { assumptions } from '../engine/assumptions';
import { severities } from './codes';
import { checkWorkspace } from './workspace';

const library = {
  ...jsonSchema('any', {}),
  ...protobufSchema('binary', '', {}),
  ...script('convert', ''),
  'schemas/table/meta.json': { id: 'table', format: 'csv' },
};
const check = (...drafts) => checkWorkspace(workspaceOf(library, ...drafts));
const steps = (...valid) => dataPolicy('p', 't', { valid });
const validating = (schema: string) => dataPolicy('p', 't', { schema, invalid: [drop()] });
const events = (...rules) => behaviorPolicy('p', 'Mqtt.events', {}, rules);
const raw = (document) => ({ 'policies/p.json': document });
const convert = step('fn:convert:latest');
const first = '/onSuccess/pipeline/0';
const use = '/validation/validators/0/arguments/schemas/0';

// Each has exactly one problem: its code, its place, and the fix if there is one.
const cases = [
  ['not-json', '', raw('{"id": ')],
  ['missing-field', '/matching/topicFilter', raw({ id: 'p', matching: {} })],
  ['wrong-type', '/onSuccess', raw({ id: 'p', matching: { topicFilter: 't' }, onSuccess: [] })],
  ['invalid-id', '/id', raw({ id: 'a b', matching: { topicFilter: 't' } })],
  ['duplicate-id', '/onSuccess/pipeline/1/id', steps(log('a'), log('b')), 'System-log-2'],
  [
    'duplicate-key',
    '/matching/topicFilter',
    raw('{"id":"p","matching":{"topicFilter":"a","topicFilter":"b"}}'),
  ],
  ['over-limit', '', jsonSchema('large', { title: 'x'.repeat(110_000) })],
  ['invalid-topic-filter', '/matching/topicFilter', dataPolicy('p', 'a/#/b')],
  ['invalid-client-regex', '/matching/clientIdRegex', behaviorPolicy('p', 'Mqtt.events', {}, [], '*'), '.*'],
  [
    'invalid-validator',
    '/validation/validators/0/arguments/strategy',
    dataPolicy('p', 't', { validators: [validator('ALLOF', 'any')], invalid: [drop()] }),
    'ALL_OF',
  ],
  ['unknown-schema', `${use}/schemaId`, validating('Any'), 'any'],
  ['unknown-version', `${use}/version`, validating('any@4'), 'latest'],
  ['unsupported-format', `${use}/schemaId`, validating('table')],
  [
    'unknown-script',
    '/onSuccess/pipeline/1/functionId',
    steps(deserialize(), step('fn:convrt:latest'), serialize()),
    'fn:convert:latest',
  ],
  ['unknown-function', `${first}/functionId`, steps(step('Mqtt.Drop')), 'Mqtt.drop'],
  [
    'function-not-allowed',
    '/onTransitions/0/Mqtt.OnInboundConnect/pipeline/0/functionId',
    events(on('Initial', 'Connected', 'Mqtt.OnInboundConnect', drop())),
  ],
  [
    'assumed-argument',
    `${first}/arguments/incrementBy`,
    steps(step('Metrics.Counter.increment', { metricName: 'n' })),
  ],
  ['missing-argument', `${first}/arguments/message`, steps(step('System.log', { level: 'INFO' }))],
  ['invalid-argument', `${first}/arguments/level`, steps(log('a', 'warning')), 'WARN'],
  [
    'invalid-argument',
    '/behavior/arguments',
    behaviorPolicy('p', 'Publish.quota', { minPublishes: 3, maxPublishes: 1 }, [
      on('Any.*', 'Violated', 'Event.OnAny', log('x')),
    ]),
  ],
  ['unknown-variable', `${first}/arguments/message`, steps(log('by ${clientid}.')), 'by ${clientId}.'],
  ['variable-out-of-context', `${first}/arguments/message`, steps(log('${toState}'))],
  ['serdes-order', `${first}/functionId`, steps(convert)],
  ['serdes-order', `${first}/functionId`, steps(deserialize(), convert)],
  [
    'invalid-branch',
    '/onSuccess/pipeline/1/onBranch/0/pipeline',
    steps(deserialize(), { ...convert, onBranch: [{ branchId: 'b', pipeline: [] }] }, serialize()),
  ],
  ['unknown-model', '/behavior/id', behaviorPolicy('p', 'Publish.qouta', {}), 'Publish.quota'],
  [
    'unknown-state',
    '/onTransitions/0/toState',
    events(on('Initial', 'connected', 'Event.OnAny')),
    'Connected',
  ],
  ['impossible-transition', '/onTransitions/0', events(on('Initial', 'Disconnected', 'Event.OnAny'))],
  [
    'impossible-transition',
    '/onTransitions/0/Mqtt.OnInboundPublish',
    events(on('Initial', 'Connected', 'Mqtt.OnInboundPublish')),
  ],
  ['unknown-event', '/onTransitions/0/Mqtt.OnPing', events(on('Initial', 'Connected', 'Mqtt.OnPing'))],
  ['unknown-field', '/onSucess', raw({ id: 'p', matching: { topicFilter: 't' }, onSucess: {} })],
  ['unknown-argument', `${first}/arguments/reason`, steps(step('Mqtt.drop', { reason: 'x' }))],
  [
    'unchecked-function',
    '/onSuccess/pipeline/1/functionId',
    steps(deserialize(), step('fn:com.hivemq.modules.x:latest'), serialize()),
  ],
  [
    'empty-validator',
    '/validation/validators/0/arguments/schemas',
    dataPolicy('p', 't', { validators: [validator('ALL_OF')], invalid: [drop()] }),
  ],
  [
    'failure-not-stopped',
    '/onFailure/pipeline',
    dataPolicy('p', 't', { schema: 'any' }),
    [{ id: 'drop', functionId: 'Mqtt.drop', arguments: {} }],
  ],
  ['unreachable-step', '/onSuccess/pipeline/1', steps(drop(), log('a'))],
  ['duplicate-filter', '/matching/topicFilter', { ...dataPolicy('a', 't'), ...dataPolicy('b', 't') }],
  ['suspicious-filter', '/matching/topicFilter', dataPolicy('p', 'a/*'), 'a/+'],
  ['redirect-loop', `${first}/arguments/topic`, dataPolicy('p', '#', { valid: [redirect('bad/${topic}')] })],
  ['violation-ignored', '/onTransitions', behaviorPolicy('p', 'Publish.duplicate', {})],
  [
    'overlapping-transitions',
    '/onTransitions/1',
    events(
      on('Any.*', 'Any.*', 'Event.OnAny', log('a')),
      on('Initial', 'Connected', 'Event.OnAny', log('b')),
    ),
  ],
  ['variable-near-miss', `${first}/arguments/message`, steps(log('on $(topic)')), 'on ${topic}'],
  ['escaped-variable', `${first}/arguments/message`, steps(log('\\${topic}'))],
  ['regex-dialect', '/matching/clientIdRegex', behaviorPolicy('p', 'Mqtt.events', {}, [], '\\X')],
  ['slow-pattern', '/matching/clientIdRegex', behaviorPolicy('p', 'Mqtt.events', {}, [], '(a+)+')],
  ['protobuf-output', '/onSuccess/pipeline/1/arguments/schemaId', steps(deserialize(), serialize('binary'))],
  [
    'invalid-test',
    '/steps/0/event/topic',
    { 'tests/t.json': { steps: [{ event: { payload: '' }, expect: {} }] } },
  ],
];

test.each(cases)('%s at %s', (code, path, drafts, fix) => {
  expect(check(drafts)).toMatchObject([{ code, path, ...(fix && { fix: { value: fix } }) }]);
});

test('sound policies have no problem', () => {
  const deadLetter = dataPolicy('a', 'in/#', {
    schema: 'any',
    valid: [deserialize(), convert, serialize(), log('costs $5, 100% {sure}')],
    invalid: [redirect('dead/${topic}')],
  });
  expect(check(deadLetter, events(on('Any.*', 'Any.*', 'Event.OnAny', log('${toState}'))))).toEqual([]);
});

test('a policy with any value in any place is checked without a crash', () => {
  const sound = cases
    .map(([, , drafts]) => drafts['policies/p.json'])
    .filter((policy) => typeof policy === 'object');
  fc.assert(
    fc.property(
      fc.constantFrom(...sound),
      fc.nat(40),
      fc.jsonValue({ maxDepth: 2 }),
      (policy, place, value) => {
        let seen = 0;
        const text = JSON.stringify(policy, (_, old) => (seen++ === place ? value : old));
        for (const { code } of check(raw(text))) expect(severities).toHaveProperty([code]);
      },
    ),
    { numRuns: 1000 },
  );
});

test('the manual explains every code and assumption', () => {
  const missing = (page: string, names: object) =>
    Object.keys(names).filter((name) => !readFileSync(`docs/${page}.md`, 'utf8').includes(`\`${name}\``));
  expect([...missing('checks', severities), ...missing('assumptions', assumptions)]).toEqual([]);
});
