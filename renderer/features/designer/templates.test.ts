import { expect, test } from 'vitest';
import { createSimulator } from '../../../electron/simulation/simulator';
import { checkWorkspace } from '../../../shared/check/workspace';
import { readEvent } from '../../../shared/engine/event';
import { resultOf } from '../../../shared/engine/result';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { addFromTemplate, templates } from '../../../shared/workspace/policy-templates';
import { applyChanges, emptyWorkspace } from '../../../shared/workspace/workspace';

const [valid, invalid] = ['{}', '[]'];
const tagged = (value) => ({ published: [{ userProperties: [{ name: 'valid', value }] }] });

/** The payloads to send, and what becomes of the last two. */
const jobs = {
  validate: [[valid, invalid], { outcome: 'delivered' }, { outcome: 'dropped', logs: [{ level: 'WARN' }] }],
  'dead-letter': [
    [valid, invalid],
    { published: [{ topic: 'a' }] },
    { published: [{ topic: 'dead-letter/a' }] },
  ],
  'tag-and-count': [
    [valid, invalid],
    { ...tagged('true'), counters: { valid: 1 } },
    { ...tagged('false'), counters: { invalid: 1 } },
  ],
  transform: [['{ "a": 1 }', invalid], { published: [{ payload: '{"a":1}' }] }, { outcome: 'dropped' }],
  'publish-quota': [Array(101).fill(valid), { outcome: 'delivered' }, { outcome: 'disconnected' }],
  'duplicate-guard': [[valid, valid], { outcome: 'delivered' }, { outcome: 'dropped' }],
};

test.each(templates)('$title is sound in an empty workspace, and does its job', async (template) => {
  const choices = { matching: 'a', schemaId: 'shape', scriptId: 'convert' };
  const workspace = applyChanges(
    emptyWorkspace,
    addFromTemplate(emptyWorkspace, template, 'p', choices).changes,
  );
  // The one that stops nothing is told so.
  const warnings = template.id === 'tag-and-count' ? ['failure-not-stopped'] : [];
  expect(checkWorkspace(workspace).map(({ code }) => code)).toEqual(warnings);

  const [payloads, ...expected] = jobs[template.id];
  const simulator = createSimulator(policySetOf(workspace));
  const traces = await simulator.run(
    payloads.map((payload) => readEvent({ topic: 'a', clientId: 'a', payload })),
  );
  simulator.close();
  expect(traces.slice(-2).map(resultOf)).toMatchObject(expected);
});
