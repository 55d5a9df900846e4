import { derived } from '../../../shared/derived';
import { OverlapIndex } from '../../../shared/mqtt/overlap-index';
import { filterFault } from '../../../shared/mqtt/topic';
import { endingOf, logs } from '../../../shared/policy/edits/on-failure';
import { pipelinesOf, type Pipeline, type Policy, type PolicyKind } from '../../../shared/policy/policy';
import { usesOf } from '../../../shared/policy/references';
import type { Problem } from '../../../shared/problem';
import type { SyncState } from '../../../shared/publish/compare';
import type { TestReport } from '../../../shared/testing/report';
import type { PolicyDraft } from '../../../shared/workspace/draft';
import { listedDrafts, type Workspace } from '../../../shared/workspace/workspace';

/** What the table says of each policy. */

/** Strictest first. */
export const outcomes = {
  disconnect: 'Disconnects',
  drop: 'Drops',
  redirect: 'Redirects',
  log: 'Logs only',
  pass: 'Passes on',
  unvalidated: 'No validator',
};

export type Outcome = keyof typeof outcomes;

/** What a policy's own file says. It keeps its identity for as long as that does. */
export interface PolicyRow {
  key: string;
  id: string;
  /** Undefined while the file is not a JSON object. */
  kind?: PolicyKind;
  /** The topic filter, or the client id pattern. */
  matcher: string;
  /** Whether `matcher` is a valid topic filter. */
  hasFilter: boolean;
  schemas: string[];
  onSuccess?: Outcome;
  onFailure?: Outcome;
  /** What the filter field searches, in lower case. */
  words: string;
}

export interface TestResults {
  passed: number;
  failed: number;
  /** The file of the test to look at first. */
  file: string;
}

/** What depends on more than the policy's file. */
export interface Facts {
  overlaps: Overlaps;
  /** Errors first. */
  problems: ReadonlyMap<string, Problem[]>;
  /** By policy id. */
  tests: ReadonlyMap<string, TestResults>;
  states: Record<string, SyncState>;
}

const outcomeOf = (pipeline: Pipeline): Outcome => endingOf(pipeline) ?? (logs(pipeline) ? 'log' : 'pass');

/** Of a behavior policy, the strictest that any transition does. */
function failureOf(policy: Policy): Outcome {
  if (policy.kind === 'data')
    return policy.validators.length > 0 ? outcomeOf(policy.onFailure) : 'unvalidated';
  const all = pipelinesOf(policy).map(outcomeOf);
  return (Object.keys(outcomes) as Outcome[]).find((outcome) => all.includes(outcome)) ?? 'pass';
}

export const matcherOf = (policy: Policy): string =>
  policy.kind === 'data' ? policy.topicFilter : policy.clientIdRegex;

const rowOf = derived(({ key, id, policy }: PolicyDraft): PolicyRow => {
  if (!policy) return { key, id, matcher: '', hasFilter: false, schemas: [], words: id.toLowerCase() };
  const isData = policy.kind === 'data';
  const matcher = matcherOf(policy);
  const schemas = [...new Set(usesOf(policy).map((use) => (use.kind === 'schema' ? use.id : '')))].filter(
    Boolean,
  );
  const onFailure = failureOf(policy);
  return {
    key,
    id,
    kind: policy.kind,
    matcher,
    hasFilter: isData && !filterFault(matcher),
    schemas,
    onSuccess: isData ? outcomeOf(policy.onSuccess) : undefined,
    onFailure,
    words: `${id} ${matcher} ${schemas.join(' ')} ${outcomes[onFailure]}`.toLowerCase(),
  };
});

/** In the natural order of their ids. */
export const rowsOf = derived((workspace: Workspace): readonly PolicyRow[] =>
  listedDrafts(workspace, 'policy').map((draft) => rowOf(draft)),
);

export const filtersOf = derived(
  (rows: readonly PolicyRow[]) =>
    new OverlapIndex(
      rows.filter(({ hasFilter }) => hasFilter),
      ({ matcher }) => matcher,
    ),
);

export interface Overlaps {
  /** By key, for each policy that shares a topic with others: how many those are. */
  counts: ReadonlyMap<string, number>;
  index: OverlapIndex<PolicyRow>;
}

export const overlapsOf = derived((rows: readonly PolicyRow[]): Overlaps => {
  const index = filtersOf(rows);
  const counts = new Map<string, number>();
  for (const { key, matcher, hasFilter } of rows) {
    const others = hasFilter ? index.count(matcher) - 1 : 0;
    if (others > 0) counts.set(key, others);
  }
  return { counts, index };
});

export function testsByPolicy(report: TestReport | undefined): Map<string, TestResults> {
  const byPolicy = new Map<string, TestResults>();
  for (const { file, status, policies = [] } of report?.tests ?? [])
    for (const id of policies) {
      const results = byPolicy.get(id) ?? { passed: 0, failed: 0, file };
      if (status === 'passed') results.passed++;
      else if (results.failed++ === 0) results.file = file;
      byPolicy.set(id, results);
    }
  return byPolicy;
}
