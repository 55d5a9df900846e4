import { predictionOf, type Prediction } from '../../electron/broker-test/prediction';
import { runOnBroker } from '../../electron/broker-test/run';
import type { Runtime } from '../../electron/runtime/runtime';
import type { TestOutcome, TestReport } from '../../shared/testing/report';
import { countOf, listOf, quote } from '../../shared/text/wording';
import type { BrokerOptions } from '../broker';
import { confirm } from '../confirm';
import { printAside, showProgress } from '../output';
import { accessOf } from './access';

const maxNamed = 10;

function named(texts: string[]): string {
  const all = [...new Set(texts)].map(quote);
  return listOf(all.length > maxNamed ? [...all.slice(0, maxNamed), `${all.length - maxNamed} more`] : all);
}

function warnOf(forecasts: Prediction[], broker: string): void {
  const events = forecasts.map(({ trace }) => trace.event);
  const messages = events.flatMap(({ message }) => message ?? []);
  const retained = forecasts.flatMap(({ trace }) => trace.published.filter(({ retain }) => retain));
  if (messages.length > 0)
    printAside(
      `This sends ${countOf(messages.length, 'message')} to ${broker}, on ${named(messages.map(({ topic }) => topic))}. Its subscribers will get them.`,
    );
  printAside(
    `It connects as ${named(events.map(({ clientId }) => clientId))}. A client with such an id loses its connection and its session.`,
  );
  if (retained.length > 0)
    printAside(`It replaces what is retained on ${named(retained.map(({ topic }) => topic))}.`);
}

/** The report again, in which a test also fails where the broker does otherwise than the simulation. */
export async function testOnBroker(
  jobs: ReturnType<Runtime['on']>,
  report: TestReport,
  options: BrokerOptions & { yes?: boolean; wait: number },
): Promise<TestReport> {
  const { clientConfig, audit } = await accessOf(options);
  const runnable = report.tests.filter(({ status }) => status !== 'broken');
  if (runnable.length === 0) return report;
  const forecasts = new Map<TestOutcome, Prediction[]>();
  for (const test of runnable) forecasts.set(test, await predictionOf(jobs, test.file));
  warnOf([...forecasts.values()].flat(), clientConfig.connection.name);
  await confirm('Send the tests?', options);

  const tests: TestOutcome[] = [];
  let differing = 0;
  for (const test of report.tests) {
    const steps = forecasts.get(test);
    const started = Date.now();
    showProgress(`${tests.length + 1}/${report.tests.length} ${test.id}`);
    const failures = steps ? await runOnBroker(clientConfig, steps, options.wait * 1000) : [];
    if (steps) audit(`Sent the test ${quote(test.id)}`);
    if (failures.length > 0) differing++;
    tests.push({
      ...test,
      status: failures.length > 0 ? 'failed' : test.status,
      failures: [...test.failures, ...failures],
      milliseconds: test.milliseconds + Date.now() - started,
    });
  }
  showProgress('');
  if (differing > 0)
    printAside(
      `note: The broker differs from the simulation in ${countOf(differing, 'test')}. "sluice plan" shows whether it holds the drafts.`,
    );
  const passed = tests.filter(({ status }) => status === 'passed').length;
  return { ...report, tests, passed, failed: tests.length - passed };
}
