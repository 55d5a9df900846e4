import type { Prepared } from '../../electron/publish/prepare';
import type { Target } from '../../electron/publish/target';
import { createTrafficRuntime } from '../../electron/traffic/runtime';
import { shadowInput } from '../../electron/traffic/shadow/input';
import { Failure } from '../../shared/failure';
import { stepKeys, type Plan } from '../../shared/publish/step';
import { shareOf } from '../../shared/replay/tally';
import type { ShadowReport } from '../../shared/shadow/report';
import { describeCause, describeChange, headlineOfShadow } from '../../shared/shadow/words';
import { countOf } from '../../shared/text/wording';
import { partialLine, wasCancelled } from '../cancel';
import { showProgress } from '../output';
import { offenderLines } from '../run/offender-text';
import { assumptionLines, section } from '../run/sections';

export interface ShadowOptions {
  capture?: string;
  topic?: string;
}

export type ShadowedPlan = Plan & { shadow?: ShadowReport };

/** The plan, with what its steps would do to the messages of a capture, if one is given. Ctrl+C makes that `partial`. */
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
    const input = await shadowInput(target, target.link && brokerState, stepKeys(plan.steps));
    let shadow: ShadowReport | undefined;
    const isPartial = await wasCancelled(async (signal) => {
      await jobs.startShadow(input, { path: capture, topic });
      while (!shadow) {
        const { report, share, done } = await jobs.shadowProgress('capture');
        if (signal.aborted) return;
        const read = share === undefined ? '' : `, ${shareOf(share, 1)} of the file`;
        showProgress(`Shadow run: ${countOf(report.total, 'message')}${read}`);
        if (done) shadow = report;
      }
    });
    if (isPartial) shadow = { ...(await jobs.shadowProgress('capture', true)).report, partial: true };
    return { ...plan, shadow };
  } finally {
    // Not waited for: the worker may be reading a silent pipe.
    void runtime.stop();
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
      ...(report.partial ? [`  ${partialLine}`] : []),
      ...(findings.length > 0 ? findings : [`  ${headlineOfShadow(report)}.`]),
      ...asides.map((aside) => `  ${aside}`),
    ]),
    ...offenderLines(report.offenders, report.unlistedInvalid),
    ...assumptionLines(report.assumptions),
  ];
}
