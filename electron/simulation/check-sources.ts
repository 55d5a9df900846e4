import { messageOf, SystemFailure } from '../../shared/failure';
import type { Problem } from '../../shared/problem';
import { mayUseOthers } from '../../shared/schema/formats';
import { mainFileOf, mainTextOf, type SchemaLibrary, type Source } from '../../shared/schema/source';
import { policySetOf } from '../../shared/workspace/policy-set';
import { usagesOf } from '../../shared/workspace/usage';
import { draftsOf, type Workspace } from '../../shared/workspace/workspace';
import { SourceFault, type Finding } from '../formats/source-fault';
import { findRuntime } from '../formats/runtime';
import { createScripts } from '../scripts/scripts';

/** The checks that compile users' schemas and scripts. */

async function checkSchema(source: Source, library: SchemaLibrary): Promise<Finding[]> {
  const runtime = await findRuntime(source);
  if (runtime?.check) return runtime.check(source, library);
  await runtime?.compile(source, library);
  return [];
}

async function checkScript(source: Source): Promise<Finding[]> {
  const scripts = createScripts();
  try {
    await scripts.compile(source);
  } finally {
    scripts.close();
  }
  return (await import('../scripts/syntax')).globalsThatChange(mainTextOf(source));
}

/** What is wrong with one version of a schema or script. */
export async function checkSource(
  kind: 'schema' | 'script',
  source: Source,
  library: SchemaLibrary,
): Promise<Problem[]> {
  const findings = await (kind === 'schema' ? checkSchema(source, library) : checkScript(source)).catch(
    (error: unknown): readonly Finding[] => {
      if (error instanceof SystemFailure) throw error;
      return error instanceof SourceFault
        ? error.findings
        : [{ code: `invalid-${kind}`, message: messageOf(error) }];
    },
  );
  return findings.map(({ severity = 'error', code, file = mainFileOf(source), path = '', ...rest }) => ({
    severity,
    code,
    file: `${source.folder}/${file || 'meta.json'}`,
    path,
    ...rest,
  }));
}

const known = new WeakMap<Source, Problem[]>();

/** The schema is sound, but does not say which of its types a payload is. */
export const isOpenChoice = ({ code }: Problem, { settings }: Source): boolean =>
  code === 'unknown-message-type' && !settings.messageType;

export async function checkSources(workspace: Workspace): Promise<Problem[]> {
  const { schemas } = policySetOf(workspace);
  const problems: Problem[] = [];
  let lastBreak = Date.now();
  for (const draft of [...draftsOf(workspace, 'schema'), ...draftsOf(workspace, 'script')]) {
    for (const { source } of draft.versions) {
      const found = known.get(source) ?? (await checkSource(draft.kind, source, schemas));
      if (!known.has(source) && !mayUseOthers(source)) known.set(source, found);
      // A project's folder has many files that nobody will use, and a choice can wait until somebody does.
      const rated = found.map((problem): Problem =>
        isOpenChoice(problem, source) && usagesOf(workspace, draft).length === 0
          ? { ...problem, severity: 'warning' }
          : problem,
      );
      // A frozen version cannot be edited, so only what would stop it from working is worth saying.
      problems.push(...rated.filter(({ severity }) => source === draft.source || severity === 'error'));
    }
    // The first check of a large workspace must not keep other jobs waiting.
    if (Date.now() - lastBreak < 20) continue;
    await new Promise(setImmediate);
    lastBreak = Date.now();
  }
  return problems;
}
