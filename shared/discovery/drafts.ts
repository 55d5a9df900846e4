import { readEvent, type EventJson } from '../engine/event';
import { schemasFor } from '../engine/schemas-for';
import type { ClientEvent, Trace } from '../engine/trace';
import { toJsonText, type JsonObject } from '../json/value';
import { newValidator } from '../policy/edits/new-items';
import { logInvalid } from '../policy/edits/on-failure';
import { freeId } from '../policy/id';
import { formats } from '../schema/formats';
import { expectationOf, fixedClock } from '../testing/test';
import { quote } from '../text/wording';
import { addDocument, addSource } from '../workspace/changes';
import type { FileChange } from '../workspace/files';
import { policySetOf } from '../workspace/policy-set';
import { applyChanges, findDraft, type Workspace } from '../workspace/workspace';
import type { Findings, Group } from './findings';

/** The drafts that enforce what was found. They only log: a contract from one day's traffic must not drop any. */

export interface DiscoveredDrafts {
  /** All are new files, so applying them in one step changes nothing that exists. */
  changes: FileChange[];
  /** Each is the id of a schema and of its policy. */
  written: { id: string; filter: string; tests: string[] }[];
  skipped: { filter: string; reason: string }[];
}

export type RunEvents = (workspace: Workspace, events: ClientEvent[]) => Promise<Trace[]>;

const maxGroups = 500;
const maxFaultTests = 5;
const maxExampleLength = 64 * 1024;

export function reasonToSkip(workspace: Workspace, { format, examples }: Group): string | undefined {
  if (format === 'sparkplug') return 'it is Sparkplug B, which has its own template';
  if (format !== 'json') return `its payloads are ${format}, which a JSON Schema cannot describe`;
  const [schema] = schemasFor(policySetOf(workspace), examples[0]?.topic ?? '');
  return schema && `a policy already checks it with the schema ${quote(schema.id)}`;
}

const policyFor = (id: string, topicFilter: string): JsonObject => ({
  id,
  matching: { topicFilter },
  validation: { validators: [newValidator(id)] },
  onSuccess: { pipeline: [] },
  onFailure: { pipeline: [logInvalid] },
});

/** One example for each of the worst offenders' different faults. */
function faultsOf({ filter }: Group, offenders: Findings['offenders']): EventJson[] {
  const byCause = new Map<string | undefined, EventJson>();
  for (const { causes, example, ...offender } of offenders)
    if (offender.filter === filter && !byCause.has(causes[0]?.cause)) byCause.set(causes[0]?.cause, example);
  return [...byCause.values()].slice(0, maxFaultTests);
}

export async function draftsFor(
  workspace: Workspace,
  { groups, offenders }: Pick<Findings, 'groups' | 'offenders'>,
  run: RunEvents,
): Promise<DiscoveredDrafts> {
  const drafts: DiscoveredDrafts = { changes: [], written: [], skipped: [] };
  const tests: { id: string; events: EventJson[] }[] = [];
  let drafted = workspace;
  function add({ changes }: { changes: FileChange[] }): void {
    drafts.changes.push(...changes);
    drafted = applyChanges(drafted, changes);
  }

  for (const group of groups) {
    const { filter, schema } = group;
    const isFull = drafts.written.length >= maxGroups;
    const reason =
      reasonToSkip(workspace, group) ??
      (isFull ? `only the ${maxGroups} largest groups get drafts` : undefined);
    if (reason) {
      drafts.skipped.push({ filter, reason });
      continue;
    }
    const id = freeId(
      group.id,
      (each) => !!(findDraft(drafted, 'schema', each) ?? findDraft(drafted, 'policy', each)),
    );
    add(
      addSource(drafted, 'schema', id, {
        settings: { format: 'json' },
        files: { [formats.json.file]: toJsonText(schema) },
      }),
    );
    add(addDocument(drafted, 'policy', id, toJsonText(policyFor(id, filter))));
    const own = Object.entries({ valid: group.examples, invalid: faultsOf(group, offenders) }).flatMap(
      ([name, all]) => {
        const events = all.filter(
          ({ payload, payloadBase64 }) => (payload ?? payloadBase64 ?? '').length <= maxExampleLength,
        );
        const isTaken = (each: string): boolean =>
          !!findDraft(drafted, 'test', each) || tests.some((test) => test.id === each);
        return events.length > 0 ? { id: freeId(`${id}-${name}`, isTaken), events } : [];
      },
    );
    tests.push(...own);
    drafts.written.push({ id, filter, tests: own.map((test) => test.id) });
  }

  // The engine gives the expectations, since other policies may match too. They leave out the outcome, so that
  // the tests still pass once the policy drops.
  const withPolicies = drafted;
  for (const { id, events } of tests) {
    const traces = await run(
      withPolicies,
      events.map((event) => ({ ...readEvent(event), timestamp: fixedClock })),
    );
    const steps = traces.map((trace, at) => ({
      event: events[at],
      expect: { policies: expectationOf(trace).policies },
    }));
    add(addDocument(drafted, 'test', id, toJsonText({ id, steps })));
  }
  return drafts;
}
