import { writeWhole } from '../../electron/files/write';
import { requireValues } from '../../electron/workspace/environment';
import { Failure } from '../../shared/failure';
import type { Coverage } from '../../shared/testing/coverage';
import { toJunit } from '../../shared/testing/junit';
import { describeFailure, type TestOutcome } from '../../shared/testing/report';
import { quote } from '../../shared/text/wording';
import { draftsOf, findDraft, nameOfWorkspace } from '../../shared/workspace/workspace';
import { workspaceWithValues } from '../environment';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';
import { reportDraftErrors } from '../run/draft-errors';
import { section } from '../run/sections';
import { withRuntime } from '../workspace';

interface Options extends CommonOptions {
  junit?: string;
  broker?: string;
  yes?: boolean;
  wait: number;
}

const outcomeLines = ({ id, file, status, failures }: TestOutcome): string[] =>
  status === 'passed'
    ? [`✓ ${id}`]
    : [`✗ ${id} (${file})`, ...failures.map((failure) => `    ${describeFailure(failure)}`)];

function coverageLines({ paths, pathsNotReached, policiesNotReached }: Coverage): string[] {
  const whole = new Set(policiesNotReached);
  const parts = pathsNotReached
    .filter(({ policyId }) => !whole.has(policyId))
    .map(({ policyId, title }) => `  ${policyId}: ${title}`);
  return section(`No test reaches ${pathsNotReached.length} of ${paths} paths:`, [
    ...policiesNotReached.map((id) => `  ${id}: any path`),
    ...parts,
  ]);
}

export async function test(ids: string[], options: Options): Promise<void> {
  const connection =
    options.broker === undefined
      ? undefined
      : (await import('../../electron/brokers/resolve')).resolveBroker(options.broker);
  const store = workspaceWithValues(options, connection);
  const workspace = store.current();
  const unknown = ids.find((id) => !findDraft(workspace, 'test', id));
  if (unknown !== undefined) throw new Failure(`There is no test ${quote(unknown)} in this workspace.`);
  const unreadable = store.unreadable().find(({ file }) => file.startsWith('tests'));
  if (unreadable) throw new Failure(unreadable.message);
  requireValues(
    store,
    draftsOf(workspace, 'test').filter(({ id }) => ids.length === 0 || ids.includes(id)),
  );

  reportDraftErrors(store);

  const report = await withRuntime(async (runtime) => {
    const simulated = await runtime.on(workspace).runTests(ids.length > 0 ? ids : undefined);
    const { broker } = options;
    if (broker === undefined) return simulated;
    const { testOnBroker } = await import('../traffic/test-on-broker');
    return testOnBroker(runtime.on(workspace), simulated, { ...options, broker });
  });
  if (options.junit !== undefined)
    await writeWhole(options.junit, toJunit(report, nameOfWorkspace(workspace)));
  if (options.json) printJson(report);
  else if (report.tests.length === 0)
    print("There are no tests. Save one from the app's Run panel, or write one in tests/.");
  else
    print(
      ...report.tests.flatMap(outcomeLines),
      ...coverageLines(report.coverage),
      '',
      `${report.passed} passed, ${report.failed} failed.`,
    );
  if (report.failed > 0) process.exitCode = 1;
}
