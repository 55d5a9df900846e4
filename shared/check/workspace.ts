import { derived } from '../derived';
import { duplicateKeys } from '../json/duplicate-keys';
import type { DataPolicy } from '../policy/policy';
import type { Problem } from '../problem';
import { metaFile } from '../schema/source';
import { readTest } from '../testing/test';
import { listOf, quote } from '../text/wording';
import type { Draft, PolicyDraft, TestDraft } from '../workspace/draft';
import { policySetOf } from '../workspace/policy-set';
import { draftsOf, sameDrafts, type Workspace } from '../workspace/workspace';
import { filterPath } from './data-policy';
import { checkEnvironmentDraft, withPlaceholderProblems } from './environments';
import { checkPolicy } from './policy';
import { findRedirectLoops } from './redirect-loops';
import type { Referable } from './references';
import { collect, inFile, type Report } from './report';
import { checkSourceDraft } from './source';
import { syntaxProblem } from './syntax';
import { checkTracingDraft } from './tracing';

const maxOfEachKind = 5000;

const problemIn = (file: string, ...finding: Parameters<Report>): Problem[] =>
  inFile(
    file,
    collect((report) => report(...finding)),
  );
const fileWithId = (draft: Draft): string => ('source' in draft ? `${draft.key}/${metaFile}` : draft.key);

// The same objects for as long as a policy has the same findings, so that views can tell what changed.
const placed = derived((draft: PolicyDraft) =>
  derived((findings: ReturnType<typeof checkPolicy>) => inFile(draft.key, findings)),
);

const checkKeys = derived(({ key, files, json }: PolicyDraft): Problem[] =>
  duplicateKeys(files[key] ?? '', json.value ?? null)
    .slice(0, 20)
    .flatMap((path) =>
      problemIn(
        key,
        'duplicate-key',
        path,
        `${quote(String(path.at(-1)))} is here twice, and only the last counts. Remove one.`,
      ),
    ),
);

function checkPolicyDraft(draft: PolicyDraft, library: Referable): Problem[] {
  if (draft.json.fault) return [syntaxProblem(draft.key, draft.json.fault)];
  if (!draft.policy)
    return problemIn(
      draft.key,
      'wrong-type',
      [],
      'A policy must be an object, with an "id" and a "matching".',
    );
  const findings = checkPolicy(draft.policy, library);
  return findings.length === 0 ? checkKeys(draft) : [...checkKeys(draft), ...placed(draft)(findings)];
}

/** A broken test fails when it runs. It is no reason to hold back a publish, so these are warnings. */
const checkTestDraft = derived(({ key, json }: TestDraft): Problem[] => {
  if (json.fault) return [syntaxProblem(key, json.fault, 'warning')];
  return readTest(json.value).faults.flatMap(({ path, message }) =>
    problemIn(key, 'invalid-test', path, message),
  );
});

const checkTracing = derived(checkTracingDraft);

/** `drafts` are sorted by id, and share one set of ids on a broker. */
function checkTogether(drafts: readonly Draft[], plural: string): Problem[] {
  const problems = drafts.flatMap((draft, index) => {
    const before = drafts[index - 1];
    return before?.id === draft.id
      ? problemIn(
          fileWithId(draft),
          'duplicate-id',
          ['id'],
          `${before.key} has the id ${quote(draft.id)} too.`,
        )
      : [];
  });
  const extra = drafts[maxOfEachKind];
  const tooMany = `There are ${drafts.length.toLocaleString('en-US')} ${plural}, and Data Hub takes at most 5,000.`;
  return extra ? [...problems, ...problemIn(fileWithId(extra), 'over-limit', [], tooMany)] : problems;
}

function checkTopics(drafts: readonly PolicyDraft[]): Problem[] {
  const files = new Map<DataPolicy, string>();
  const byFilter = new Map<string, string>();
  const problems: Problem[] = [];
  for (const { key, policy } of drafts) {
    if (policy?.kind !== 'data' || policy.topicFilter === '') continue;
    files.set(policy, key);
    const first = byFilter.get(policy.topicFilter);
    if (first === undefined) byFilter.set(policy.topicFilter, policy.id);
    else
      problems.push(
        ...problemIn(
          key,
          'duplicate-filter',
          filterPath,
          `${quote(first)} has the same filter. Brokers do not document which runs first.`,
        ),
      );
  }
  for (const { policy, step, through } of findRedirectLoops([...files.keys()])) {
    const way = through.length > 0 ? `, through ${listOf(through.map(quote))}` : '';
    const message = `This redirect can lead back to this policy without end${way}. Such a message is dropped.`;
    problems.push(
      ...problemIn(files.get(policy) ?? '', 'redirect-loop', [...step.path, 'arguments', 'topic'], message),
    );
  }
  return problems;
}

/** All that depends only on the schemas and scripts, which most edits leave alone. */
interface Sources {
  workspace: Workspace;
  problems: Problem[];
  checkPolicy: (draft: PolicyDraft) => Problem[];
}

let lastSources: Sources | undefined;

function sourcesOf(workspace: Workspace): Sources {
  const last = lastSources;
  if (
    last &&
    sameDrafts(workspace, last.workspace, 'schema') &&
    sameDrafts(workspace, last.workspace, 'script')
  )
    return last;
  const library = policySetOf(workspace);
  const [schemas, scripts] = [draftsOf(workspace, 'schema'), draftsOf(workspace, 'script')];
  return (lastSources = {
    workspace,
    problems: [
      ...[...schemas, ...scripts].flatMap((draft) => checkSourceDraft(draft)),
      ...checkTogether(schemas, 'schemas'),
      ...checkTogether(scripts, 'scripts'),
    ],
    checkPolicy: derived((draft: PolicyDraft) => checkPolicyDraft(draft, library)),
  });
}

/** Checks one policy at a time, for a caller that must not block. `checkWorkspace` then finds that done. */
export const checkAhead = (workspace: Workspace): ((draft: PolicyDraft) => unknown) =>
  sourcesOf(workspace).checkPolicy;

/** Every check that runs none of the user's code. It is quick enough to run on each keystroke. */
export const checkWorkspace = derived((workspace: Workspace): Problem[] => {
  const sources = sourcesOf(workspace);
  const policies = draftsOf(workspace, 'policy');
  const environments = draftsOf(workspace, 'environment');
  const found = [
    policies.flatMap((draft) => sources.checkPolicy(draft)),
    ...(['data', 'behavior'] as const).map((kind) =>
      checkTogether(
        policies.filter(({ policy }) => policy?.kind === kind),
        `${kind} policies`,
      ),
    ),
    checkTopics(policies),
    sources.problems,
    draftsOf(workspace, 'test').flatMap((draft) => checkTestDraft(draft)),
    draftsOf(workspace, 'tracing').flatMap((draft) => checkTracing(draft)),
    environments.flatMap((draft) => checkEnvironmentDraft(draft)),
    checkTogether(environments, 'environments'),
  ].flat();
  return withPlaceholderProblems(workspace, found);
});
