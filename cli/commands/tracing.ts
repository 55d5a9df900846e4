import { changeMappingFile } from '../../electron/tracing/mapping-file';
import { defaultClientId } from '../../shared/engine/event';
import { Failure } from '../../shared/failure';
import { isError } from '../../shared/problem';
import { countOf } from '../../shared/text/wording';
import { describeShare, reasonOf, verdictOf } from '../../shared/traces/decision';
import { keyOf } from '../../shared/tracing/files';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { describeProblem } from '../problems';
import { withRuntime, workspaceOf } from '../workspace';

interface DecideOptions extends CommonOptions {
  topic?: string;
  clientId?: string;
  traceparent?: string;
  input?: string;
}

export async function decide(options: DecideOptions): Promise<void> {
  const { topic, clientId = defaultClientId, traceparent, input } = options;
  const [workspace, key] = [workspaceOf(options).current(), keyOf('broker')];
  if (input !== undefined) {
    const share = await withRuntime((runtime) =>
      runtime.on(workspace).sampledShare(key, { path: input, topic }),
    );
    if (options.json) printJson(share);
    else
      print(
        describeShare(share),
        ...share.decisions.map(
          (each) => `  ${each.count} ${verdictOf('sampling', each).toLowerCase()}: ${reasonOf(each)}`,
        ),
      );
    for (const note of share.notes) printAside(`note: ${note}`);
    if (share.malformed > 0)
      printAside(
        `note: ${countOf(share.malformed, 'line')} could not be read; "sluice run --input" says why.`,
      );
    return;
  }
  if (topic === undefined) throw new Failure('Give a message with --topic, or a capture with --input.');
  const answer = await withRuntime((runtime) =>
    runtime.on(workspace).decideTracing({ key, topic, clientId, traceparent }),
  );
  if (options.json) return printJson(answer);
  print(
    `From ${clientId}: ${verdictOf('sampling', answer.sampling)}, because ${reasonOf(answer.sampling)}.`,
    `To ${clientId}: ${verdictOf('propagation', answer.propagation)}, because ${reasonOf(answer.propagation)}.`,
  );
}

export async function mappings(
  path: string,
  { on = [], off = [], mend = [], json }: CommonOptions & { on?: string[]; off?: string[]; mend?: string[] },
): Promise<void> {
  const file = await changeMappingFile(path, [
    ...mend.map((id) => ({ id, to: 'mended' as const })),
    ...on.map((id) => ({ id, to: 'on' as const })),
    ...off.map((id) => ({ id, to: 'off' as const })),
  ]);
  if (json) printJson(file);
  else
    print(
      ...file.mappings.map(
        ({ id, type, setting, enabled }) =>
          `${(setting ? (enabled ? 'on' : 'off') : '-').padEnd(4)}${id} (${type})`,
      ),
      ...(file.mappings.length === 0 ? ['It has no mapping, transformer or route.'] : []),
      ...file.problems.map(describeProblem),
    );
  if (file.problems.some(isError)) process.exitCode = 1;
}
