import { Failure } from '../../../shared/failure';
import { setValue } from '../../../shared/json/edit';
import { expectationOf, readTest, type TestStep } from '../../../shared/testing/test';
import type { TestDraft } from '../../../shared/workspace/draft';
import { api } from '../../host/link';
import { flush } from '../../workspace/autosave';
import { edit } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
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

/** Makes the test expect what happens now, in the fields that it already expects. */
export async function acceptResults(key: string): Promise<void> {
  await flush();
  const traces = await api.engine.traceTest({ key });
  const { draft, steps } = readSteps(key);
  let { text } = draft;
  for (const [index, trace] of traces.entries()) {
    const expected = Object.keys(steps[index]?.expect ?? {});
    for (const [field, value] of Object.entries(expectationOf(trace))) {
      if (expected.includes(field)) text = setValue(text, ['steps', index, 'expect', field], value);
    }
  }
  edit([{ path: key, text }], { label: 'accept the results' });
}
