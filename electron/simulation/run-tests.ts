import { resultOf } from '../../shared/engine/result';
import type { Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import { toPointer } from '../../shared/json/pointer';
import { asArray, asObject, asString } from '../../shared/json/value';
import { hideRoundedIntegers } from '../../shared/schema/json-schema/long-numbers';
import { differences } from '../../shared/testing/compare';
import { coverageOf } from '../../shared/testing/coverage';
import { withoutEmptyPolicies } from '../../shared/testing/empty-policies';
import type { TestOutcome, TestReport } from '../../shared/testing/report';
import { readTest } from '../../shared/testing/test';
import type { TestDraft } from '../../shared/workspace/draft';
import { policySetOf } from '../../shared/workspace/policy-set';
import { draftsOf, type Workspace } from '../../shared/workspace/workspace';
import { tryEvents } from './try-events';

type Verdict = Pick<TestOutcome, 'status' | 'failures' | 'policies'> & { traces?: Trace[] };

async function judge(workspace: Workspace, { json, text }: TestDraft): Promise<Verdict> {
  if (json.fault)
    return {
      status: 'broken',
      failures: [{ path: '', message: `It is not JSON: ${describeFault(json.fault)}.` }],
    };
  const { steps, faults } = readTest(parseJson(hideRoundedIntegers(text)).value);
  if (faults.length > 0)
    return {
      status: 'broken',
      failures: faults.map(({ path, message }) => ({ path: toPointer(path), message })),
    };
  try {
    const policySet = policySetOf(workspace);
    const traces = await tryEvents(policySet, steps);
    const failures = traces.flatMap((trace, index) => {
      const expect = steps[index]?.expect ?? {};
      const result = withoutEmptyPolicies(resultOf(trace), expect, policySet.policies);
      return differences(expect, result).map(({ path, message }) => ({
        step: index + 1,
        path: toPointer(['steps', index, 'expect', ...path]),
        message,
      }));
    });
    const expected = steps.flatMap(({ expect }) => asArray(asObject(expect).policies).map(asObject));
    const ids = [...traces.flatMap((trace) => trace.policies), ...expected].map(({ id }) => asString(id));
    const policies = [...new Set(ids)].filter(Boolean);
    return { status: failures.length > 0 ? 'failed' : 'passed', failures, policies, traces };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { status: 'broken', failures: [{ path: '', message: error.message }] };
  }
}

/** Each test starts afresh, with no client connected. `ids` picks some; without it, all run. */
export async function runTests(workspace: Workspace, ids?: readonly string[]): Promise<TestReport> {
  const tests: TestOutcome[] = [];
  const allTraces: Trace[][] = [];
  for (const draft of draftsOf(workspace, 'test').filter(({ id }) => ids?.includes(id) ?? true)) {
    const started = Date.now();
    const { traces = [], ...verdict } = await judge(workspace, draft);
    tests.push({ id: draft.id, file: draft.key, ...verdict, milliseconds: Date.now() - started });
    allTraces.push(traces);
    // Lets the Run panel and the checks in between.
    await new Promise(setImmediate);
  }
  const passed = tests.filter(({ status }) => status === 'passed').length;
  return {
    passed,
    failed: tests.length - passed,
    tests,
    coverage: coverageOf(policySetOf(workspace).policies, allTraces.flat()),
  };
}
