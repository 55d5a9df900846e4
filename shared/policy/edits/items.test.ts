import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anyPolicy,
  gestures,
  itemsOf,
  outsideLists,
  perform,
  policyText,
} from '../../../test-support/policy-gestures';
import { valueAt } from '../../json/pointer';
import { toJsonText } from '../../json/value';
import { policyFunctions } from '../functions/table';
import { duplicateItem, insertItem, moveItem, removeItem } from './items';
import { canAdd, listsOf } from './placement';
import { put } from './text';

const valid = ['onSuccess', 'pipeline'];
const invalid = ['onFailure', 'pipeline'];
const step = (functionId, id = 'step') => ({ id, functionId, arguments: {} });
const withSteps = (...functionIds) =>
  policyText(
    toJsonText({
      id: 'p',
      matching: { topicFilter: '#' },
      onSuccess: { pipeline: functionIds.map((each, at) => step(each, `s${at}`)) },
    }),
  );
const functionsAt = (edited, list) =>
  valueAt(JSON.parse(edited.text), list).map(({ functionId }) => functionId);
const offered = ({ policy }, list, index) =>
  policyFunctions.filter(({ id }) => canAdd(policy, { list, index }, id)).map(({ title }) => title);
const transform = ['Serdes.deserialize', 'fn:a:1', 'Serdes.serialize'];

describe('what is offered', () => {
  test('a terminal step only at the end, and nothing after one', () => {
    expect(offered(withSteps('System.log'), valid, 0)).not.toContain('Drop');
    expect(offered(withSteps('System.log'), valid, 1)).toHaveLength(policyFunctions.length);
    expect(offered(withSteps('Mqtt.drop'), valid, 0)).not.toContain('Disconnect');
    expect(offered(withSteps('Mqtt.drop'), valid, 1)).toEqual([]);
  });

  test('a second script only between deserialize and serialize', () => {
    const draft = withSteps(...transform);
    expect([0, 1, 2, 3].map((index) => offered(draft, valid, index).includes('Script'))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(offered(draft, valid, 1)).toEqual(['Log', 'Count', 'Add user property', 'Script']);
  });

  test.each([
    ['Mqtt.OnInboundPublish', ['Log', 'Count', 'Add user property', 'Drop', 'Disconnect']],
    ['Mqtt.OnInboundConnect', ['Log', 'Count', 'Add user property', 'Disconnect']],
    ['Connection.OnDisconnect', ['Log', 'Count']],
  ])('on %s, what that event allows', (key, titles) => {
    const draft = policyText(toJsonText({ onTransitions: [{ [key]: { pipeline: [] } }] }));
    expect(offered(draft, ['onTransitions', 0, key, 'pipeline'], 0)).toEqual(titles);
  });

  test('a pipeline that is wrong already can still be edited and mended', () => {
    const draft = withSteps('Mqtt.drop', 'System.log');
    expect(offered(draft, valid, 0)).toContain('Count');
    expect(functionsAt(moveItem(draft, [...valid, 1], { list: valid, index: 0 }), valid)).toEqual([
      'System.log',
      'Mqtt.drop',
    ]);
  });
});

test('a script brings the Serdes steps that its pipeline lacks', () => {
  const add = (draft, index) =>
    insertItem(draft, { list: valid, index }, JSON.stringify(step('fn:a:1')), 'gps');
  const added = add(withSteps(), 0);
  expect(functionsAt(added, valid)).toEqual(transform);
  expect(added.path).toEqual([...valid, 1]);
  expect(JSON.parse(added.text).onSuccess.pipeline[0].arguments).toEqual({
    schemaId: 'gps',
    schemaVersion: 'latest',
  });
  expect(functionsAt(add(withSteps('Serdes.deserialize'), 1), valid)).toEqual(transform);
});

test('a copy gets an id of its own', () => {
  const once = duplicateItem(withSteps('System.log'), [...valid, 0]);
  const twice = duplicateItem(policyText(once.text), once.path);
  expect(JSON.parse(twice.text).onSuccess.pipeline.map(({ id }) => id)).toEqual(['s0', 's0-2', 's0-3']);
});

test('a moved step keeps its digits and its key order, and the file its tabs', () => {
  const moved = '{"z": 12345678901234567890, "2": 1.0, "functionId": "Vendor.x", "id": "x"}';
  const text = `{\n\t"onSuccess": {\n\t\t"pipeline": [${moved}]\n\t},\n\t"onFailure": {\n\t\t"pipeline": []\n\t}\n}`;
  expect(moveItem(policyText(text), [...valid, 0], { list: invalid, index: 0 }).text).toBe(
    `{\n\t"onSuccess": {\n\t\t"pipeline": []\n\t},\n\t"onFailure": {\n\t\t"pipeline": [\n\t\t\t${moved}\n\t\t]\n\t}\n}`,
  );
});

test.each([null, 7, [], { pipeline: 'none' }])(
  'a step can be added where the pipeline is %j',
  (onFailure) => {
    const draft = policyText(toJsonText({ onFailure }));
    expect(
      functionsAt(insertItem(draft, { list: invalid, index: 0 }, JSON.stringify(step('Mqtt.drop'))), invalid),
    ).toEqual(['Mqtt.drop']);
  },
);

test('removing what is not there changes nothing', () => {
  expect(put('{"a": 1}', ['b', 'c'], undefined)).toBe('{"a": 1}');
});

test('no run of gestures touches anything outside the lists, or loses a step that it only moves', () => {
  const contents = (text) =>
    itemsOf(policyText(text)).map((path) => JSON.stringify({ ...valueAt(JSON.parse(text), path), id: 0 }));
  fc.assert(
    fc.property(anyPolicy, gestures(), gestures(['move', 'add', 'duplicate']), (text, any, keeping) => {
      expect(outsideLists(any.reduce(perform, text))).toBe(outsideLists(text));
      expect(contents(keeping.reduce(perform, text))).toEqual(expect.arrayContaining(contents(text)));
    }),
  );
});

test('adding a step and deleting it gives back the file that Sluice wrote', () => {
  fc.assert(
    fc.property(anyPolicy, (any) => {
      const draft = policyText(toJsonText(JSON.parse(any)));
      const list = listsOf(draft.policy).at(-1).path;
      const added = insertItem(draft, { list, index: 0 }, JSON.stringify(step('System.log')));
      expect(removeItem(policyText(added.text), added.path).text).toBe(draft.text);
    }),
  );
});
