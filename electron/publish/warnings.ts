import type { Step } from '../../shared/publish/step';
import { countOf, listOf, quote } from '../../shared/text/wording';
import { draftsOf } from '../../shared/workspace/workspace';
import type { Runtime } from '../runtime/runtime';
import type { Survey } from './survey';

/** The warnings of a plan that take users' schemas and scripts to work out. */

export async function testWarnings(runtime: Runtime, { workspace }: Survey): Promise<string[]> {
  if (draftsOf(workspace, 'test').length === 0) return [];
  const { tests } = await runtime.on(workspace).runTests();
  const failing = tests.filter(({ status }) => status !== 'passed').map(({ id }) => quote(id));
  if (failing.length === 0) return [];
  const names = failing.length > 5 ? [...failing.slice(0, 5), `${failing.length - 5} more`] : failing;
  return [`${countOf(failing.length, 'saved test fails', 'saved tests fail')}: ${listOf(names)}.`];
}

export const withBreakingWarnings = (_runtime: Runtime, _found: Survey, steps: Step[]): Promise<Step[]> => Promise.resolve(steps);
