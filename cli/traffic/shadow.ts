import type { Prepared } from '../../electron/publish/prepare';
import type { Target } from '../../electron/publish/target';
import { createTrafficRuntime } from '../../electron/traffic/runtime';
import { shadowInput } from '../../electron/traffic/shadow/input';
import { Failure } from '../../shared/failure';
import { stepKeys, type Plan } from '../../shared/publish/step';
import type { ShadowReport } from '../../shared/shadow/report';
import { describeCause, describeChange, headlineOfShadow } from '../../shared/shadow/words';
import { countOf } from '../../shared/text/wording';
import { showProgress } from '../output';
import { assumptionLines, section } from '../run/trace-text';

export interface ShadowOptions {
  capture?: string;
  topic?: string;
}

export type ShadowedPlan = Plan & { shadow?: ShadowReport };

/** The plan, with what its steps would do to the messages of a capture, if one is given. */
export async function withShadow(
  target: Target,
  { plan, brokerState }: Prepared,
  { capture, topic }: ShadowOptions,
): Promise<ShadowedPlan> {
  if (capture === undefined && topic !== undefined) throw new Failure('--topic goes with --capture.');
  if (capture === undefined) return plan;
  const runtime = createTrafficRuntime();
  try {
    const jobs = runtime.on(target.store.current());
    await jobs.startShadow(await shadowInput(target, target.link && brokerState, stepKeys(plan.steps)), {
      path: capture,
      topic,
    });
    for (;;) {
      const { report, done } = await jobs.shadowProgress('capture');
      showProgress(done ? '' : `Shadow run: ${countOf(report.total, 'message')}`);
      if (done) return { ...plan, shadow: report };
    }
  } finally {
    await runtime.stop();
  }
}

export function shadowLines(report: ShadowReport | undefined): string[] {
  if (!report) return [];
  const { changes, total, skipped, warnings, notes } = report;
  const findings = changes.flatMap((change) => [
    `  ${describeChange(change, total)}`,
    ...change.causes.flatMap((cause) => [
      `    ${describeCause(cause)}`,
      ...cause.examples.slice(0, 1).map(({ number, drafted }) => `      as on line ${number}: ${drafted}`),
    ]),
  ]);
  const asides = [
    ...(skipped > 0 ? [`Skipped ${countOf(skipped, 'malformed line')}.`] : []),
    ...warnings,
    ...notes,
  ];
  return [
    ...section('Shadow run', [
      ...(findings.length > 0 ? findings : [`  ${headlineOfShadow(report)}.`]),
      ...asides.map((aside) => `  ${aside}`),
    ]),
    ...assumptionLines(report.assumptions),
  ];
}
