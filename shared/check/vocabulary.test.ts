import { expect, test } from 'vitest';
import { log } from '../policy/functions/log';
import { readWorkspace } from '../workspace/workspace';
import { isKnownToBroker, vocabularyFor } from './vocabulary';
import { checkWorkspace } from './workspace';

const plain = { terminal: false, dataOnly: false, licensed: true, events: [], schema: {} };
const edge = {
  variables: [
    { name: 'clientId', description: 'From the broker', kinds: ['data', 'behavior'] },
    { name: 'site', description: 'The site', kinds: ['data'] },
  ],
  functions: [
    { ...plain, id: 'System.log' },
    { ...plain, id: 'Delivery.redirectTo', licensed: false },
    {
      ...plain,
      id: 'Audit.note',
      events: ['Mqtt.OnInboundConnect'],
      schema: {
        required: ['text', 'level'],
        properties: {
          text: { type: 'string', format: 'interpolation' },
          level: { type: 'string', enum: ['low', 'high'] },
          copies: { type: 'integer' },
        },
      },
    },
  ],
};

test("the broker's variables are offered by kind, in its words", () => {
  expect(vocabularyFor('data', edge).variables.map(({ name }) => name)).toEqual(['clientId', 'site']);
  expect(vocabularyFor('behavior', edge).variables).toMatchObject([{ description: 'From the broker' }]);
});

test('its licensed functions are offered, a new one with a form from its schema', () => {
  const { functions } = vocabularyFor('data', edge);
  expect(functions.map(({ id }) => id)).toEqual(['System.log', 'fn:', 'Audit.note']);
  expect(functions[0]).toBe(log);
  expect(functions[2]).toMatchObject({
    stepId: 'note',
    triggers: ['connect'],
    arguments: [
      { name: 'text', type: 'template', required: true },
      { name: 'level', type: 'choice', initial: 'low' },
      { name: 'copies', type: 'integer', required: false },
    ],
  });
});

test('an Edge that has no lists changes nothing', () => {
  expect(vocabularyFor('data', { variables: [], functions: [] })).toEqual(vocabularyFor('data'));
});

test.each([
  ['${site}', []],
  ['${plant}', ['unknown-variable']],
])('with that broker, %s has the problems %j', (message, codes) => {
  const step = { id: 'log', functionId: log.id, arguments: { level: 'INFO', message } };
  const workspace = readWorkspace({
    'policies/p.json': JSON.stringify({
      id: 'p',
      matching: { topicFilter: 'a' },
      onSuccess: { pipeline: [step] },
    }),
  });
  const problems = checkWorkspace(workspace);
  expect(problems.map(({ code }) => code)).toEqual(['unknown-variable']);
  expect(problems.filter((each) => !isKnownToBroker(each, workspace, edge)).map(({ code }) => code)).toEqual(
    codes,
  );
});
