import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drop, log, redirect, step, validator } from '../../../test-support/drafts';
import { policyText } from '../../../test-support/policy-gestures';
import { logInvalid, switchOnFailure } from './on-failure';

const validation = { validators: [validator('ALL_OF', 'gps')] };
const body = (onFailure) => ({
  id: 'p',
  'x-owner': { team: 'a' },
  matching: { topicFilter: '#' },
  validation,
  onFailure,
});
const withSteps = (...pipeline) => JSON.stringify(body({ pipeline }));
const switched = (text, mode) => switchOnFailure(policyText(text), mode);
const stepsAfter = (text, mode) => JSON.parse(switched(text, mode).text).onFailure.pipeline;
const dropStep = { id: 'drop', functionId: 'Mqtt.drop', arguments: {} };

test('dropping and then logging gives back every character, and dropping only adds some', () => {
  const others = fc.array(fc.constantFrom(step('Acme.audit', {}, { id: 'drop', note: '],' }), log('b')), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(
      others,
      fc.constantFrom('', '  ', '    ', '\t'),
      fc.constantFrom('\n', '\r\n'),
      (more, indent, eol) => {
        const document = body({ pipeline: [log('a'), ...more], note: 'kept' });
        const text = `${JSON.stringify({ big: 0, ...document }, null, indent)}\n`
          .replace('0', '12345678901234567890.0')
          .replaceAll('\n', eol);
        const dropping = switched(text, 'drop').text;
        const added = { ...dropStep, id: more.some(({ id }) => id === 'drop') ? 'drop-2' : 'drop' };
        document.onFailure.pipeline.push(added);
        expect(dropping).toBe(
          `${JSON.stringify({ big: 0, ...document }, null, indent)}\n`
            .replace('0', '12345678901234567890.0')
            .replaceAll('\n', eol),
        );
        expect(switched(dropping, 'log').text).toBe(text);
      },
    ),
    { numRuns: 100, seed: 1 },
  );
});

test('a list that has one step on each line gets one more line', () => {
  const lines = [
    `{ "validation": ${JSON.stringify(validation)},`,
    '  "onFailure": { "pipeline": [',
    `     ${JSON.stringify(log('a'))}`,
  ];
  expect(switched(`${lines.join('\n')}\n  ] } }`, 'drop').text).toBe(
    `${lines.join('\n')},\n     ${JSON.stringify(dropStep)}\n  ] } }`,
  );
});

test.each([undefined, null, {}, { pipeline: null }, { pipeline: [] }])(
  'an invalid path of %j gets its step',
  (path) => {
    const text = JSON.stringify(body(path), null, 2);
    expect(stepsAfter(text, 'drop')).toEqual([dropStep]);
    expect(stepsAfter(text, 'log')).toEqual([logInvalid]);
  },
);

test('a policy that dropped without a word logs instead', () => {
  expect(stepsAfter(withSteps(drop('bad')), 'log')).toEqual([logInvalid]);
});

test('of two invalid paths, the one that counts is switched', () => {
  const text = withSteps(log('a')).replace('{', '{"onFailure":{"pipeline":[]},');
  expect(stepsAfter(text, 'drop')).toEqual([log('a'), dropStep]);
});

test.each([
  ['already', 'drop', withSteps(drop())],
  ['already', 'log', withSteps(log('a'))],
  ['redirect', 'drop', withSteps(redirect('dead'))],
  ['redirect', 'log', withSteps(redirect('dead'), drop())],
  ['disconnect', 'log', withSteps(step('Mqtt.disconnect'))],
  ['steps-after-drop', 'log', withSteps(drop(), step('Mqtt.disconnect'))],
  ['unvalidated', 'drop', '{"matching":{"topicFilter":"#"}}'],
  ['behavior', 'drop', '{"matching":{"clientIdRegex":".*"}}'],
  ['unreadable', 'drop', JSON.stringify(body([log('a')]))],
  ['unreadable', 'log', JSON.stringify(body({ pipeline: log('a') }))],
])('is skipped as %s, for %s', (skipped, mode, text) => {
  expect(switched(text, mode)).toEqual({ skipped });
});
