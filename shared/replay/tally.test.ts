import { expect, test } from 'vitest';
import { createSimulator } from '../../electron/simulation/simulator';
import { dataPolicy, workspaceOf } from '../../test-support/drafts';
import { readEvent } from '../engine/event';
import { policySetOf } from '../workspace/policy-set';
import { Tally } from './tally';

test('totals stay with their policies when an edit moves them in the set', async () => {
  const tally = new Tally();
  for (const ids of [['b', 'c'], ['a', 'b', 'c'], ['c']]) {
    const simulator = createSimulator(policySetOf(workspaceOf(...ids.map((id) => dataPolicy(id, id)))));
    const traces = await simulator.run(ids.map((topic) => readEvent({ topic, payload: '' })));
    for (const trace of traces) tally.add(trace, 1);
  }
  expect(tally.summary().policies.map(({ id, matched }) => `${id} ${matched}`)).toEqual([
    'c 3',
    'b 2',
    'a 1',
  ]);
});
