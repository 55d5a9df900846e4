import type { Trace } from '../../../shared/engine/trace';
import { Failure } from '../../../shared/failure';
import { readTest, type TestStep } from '../../../shared/testing/test';
import type { TestDraft } from '../../../shared/workspace/draft';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { api } from '../../host/link';
import { notify } from '../../ui/notify';
import { flush } from '../../workspace/autosave';
import { edit, undo } from '../../workspace/history';
import { currentWorkspace, filledWorkspace } from '../../workspace/store';
import { openInRun } from '../run';

function readSteps(key: string): { draft: TestDraft; steps: TestStep[] } {
  const draft = currentWorkspace().drafts.get(key);
  const { steps, faults } = readTest(draft?.kind === 'test' ? draft.json.value : undefined);
  const fault =
    faults.find(({ path }) => path.includes('event')) ?? (steps.length === 0 ? faults[0] : undefined);
  if (draft?.kind !== 'test' || fault) throw new Failure(`This test cannot run. ${fault?.message ?? ''}`);
  return { draft, steps };
}

/** `step` counts from 1. */
export function openTestInRun(key: string, step?: number): void {
  const { draft, steps } = readSteps(key);
  openInRun(
    `the test ${draft.id}`,
    steps.map(({ event }) => event),
    (step ?? steps.length) - 1,
  );
}

export async function traceTest(key: string): Promise<Trace[]> {
  await flush();
  return api.engine.traceTest({ key });
}

/** Makes the test expect what happens now. */
export async function acceptResults(key: string): Promise<void> {
  const before = filledWorkspace();
  const { draft } = readSteps(key);
  const traces = await traceTest(key);
  if (filledWorkspace() !== before) return acceptResults(key);
  const { updateTest } = await import('../../../shared/testing/update');
  const text = updateTest(draft.text, traces, policySetOf(before).policies);
  const entry = edit([{ path: key, text }], { label: 'update the test' });
  if (entry) notify(`${draft.id} now expects what happens.`, { label: 'Undo', run: () => undo(entry) });
}
