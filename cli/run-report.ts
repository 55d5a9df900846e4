import { describeRun, type Progress, type RunResult } from '../shared/publish/run';
import { stoppingGently } from './interrupt';
import type { CommonOptions } from './options';
import { print, printAside, printJson, showProgress } from './output';
import { problemLine } from './plan-text';

/** Follows a publish, rollback or recovery on the terminal, and says where things stand afterwards. */

export const waysOut =
  'Run "sluice publish --recover finish" or "--recover undo". If neither works, "--recover dismiss" leaves the broker as it is, and you can publish again.';

export const onProgress = ({ done, total, label }: Progress): void =>
  showProgress(`${done + 1}/${total} ${label}`);

function adviceOn({ status, wasReset, isUnrecorded }: RunResult): string | undefined {
  if (wasReset) return 'Run "sluice publish --recover dismiss", and then publish again.';
  if (status === 'unfinished') return waysOut;
  if (isUnrecorded) return `That is "sluice publish --recover ${status === 'done' ? 'finish' : 'undo'}".`;
  return undefined;
}

interface Report extends CommonOptions {
  wanted?: RunResult['status'];
  /** More fields for `--json`. */
  more?: object;
}

function report(result: RunResult, { json, wanted = 'done', more }: Report): void {
  showProgress('');
  const advice = adviceOn(result);
  if (result.status !== wanted || result.contested) {
    process.exitCode = 1;
    const failure = result.contested ? 'One of two edits is not in effect.' : result.failure;
    if (failure) printAside(`error: ${failure}`);
    for (const problem of result.problems) printAside(problemLine(problem));
  }
  if (json) return printJson({ ...result, advice, ...more });
  if (!result.wasReset) print(describeRun(result));
  for (const line of result.remains) print(`  ${line}`);
  if (advice) print(advice);
}

/** Sets the exit status to 1 unless the run ended as wanted. */
export function followRun(run: (signal: AbortSignal) => Promise<RunResult>, how: Report): Promise<RunResult> {
  return stoppingGently(async (signal) => {
    const result = await run(signal);
    report(result, how);
    return result;
  }, `Sluice was ended in mid-step, and the broker may be partly changed. ${waysOut}`);
}
