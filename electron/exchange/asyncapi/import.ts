import type { Contract } from '../../../shared/asyncapi/contract';
import { draftsOfContract, type ContractDrafts } from '../../../shared/asyncapi/drafts';
import { readEvent } from '../../../shared/engine/event';
import type { Trace } from '../../../shared/engine/trace';
import type { BreakingChange, Incoming, Reading } from '../../../shared/exchange/incoming';
import { planImport } from '../../../shared/exchange/plan-import';
import { Failure } from '../../../shared/failure';
import { toJsonText } from '../../../shared/json/value';
import { exampleTextOf } from '../../../shared/schema/compatibility';
import { expectationOf, fixedClock } from '../../../shared/testing/test';
import { applyChanges, findDraft, type Workspace } from '../../../shared/workspace/workspace';
import type { Runtime } from '../../runtime/runtime';

/** The part of an AsyncAPI import that needs the workspace and the engine: updates, breaking changes and tests. */

const withItems = (workspace: Workspace, items: Incoming[]): Workspace =>
  applyChanges(workspace, planImport(workspace, items).changes);

async function breakingChanges(
  { schemas, removed }: ContractDrafts,
  before: Workspace,
  after: Workspace,
  runtime: Runtime,
): Promise<BreakingChange[]> {
  const changes: BreakingChange[] = [];
  for (const { id } of schemas) {
    const [old, next] = [before, after].map((workspace) => findDraft(workspace, 'schema', id)?.source);
    if (!old || !next || old === next) continue;
    const backward = await runtime
      .on(after)
      .compareSchemas(old, next)
      .then(
        (result) => result.backward,
        (error: unknown) => ({
          verdict: 'unknown' as const,
          reasons: [error instanceof Failure ? error.message : ''],
        }),
      );
    const { verdict, reasons } = backward;
    if (verdict !== 'compatible')
      changes.push({ kind: 'schema', id, verdict, reasons, example: exampleTextOf(backward) });
  }
  for (const { id, reason } of removed)
    changes.push({ kind: 'policy', id, verdict: 'breaking', reasons: [reason] });
  return changes.sort((a, b) => Number(a.verdict === 'unknown') - Number(b.verdict === 'unknown'));
}

function faultIn(
  trace: Trace | undefined,
  policyId: string,
  schemaId: string | undefined,
): string | undefined {
  const own = trace?.policies.find(({ id }) => id === policyId);
  if (own?.kind !== 'data') return 'another policy stops it first';
  if (own.valid) return undefined;
  const schemas = own.validators.flatMap((validator) => validator.schemas);
  return (
    (schemas.find(({ id }) => id === schemaId) ?? schemas[0])?.violations[0]?.message ?? 'it is not valid'
  );
}

/** An example that misses its own schema is reported, and makes no test. */
async function testsOf(
  { policies, schemaIds }: ContractDrafts,
  workspace: Workspace,
  runtime: Runtime,
  from: string,
): Promise<Pick<Reading, 'items' | 'notes'>> {
  const result: Pick<Reading, 'items' | 'notes'> = { items: [], notes: [] };
  for (const { id, route } of policies) {
    const steps = [];
    for (const { label, schema, event } of route.examples) {
      const answer = await runtime
        .on(workspace)
        .run([{ ...readEvent(event), timestamp: fixedClock }], true)
        .catch((error: unknown) => {
          if (error instanceof Failure) return error;
          throw error;
        });
      const [trace] = answer instanceof Failure ? [] : answer.traces;
      const fault =
        answer instanceof Failure
          ? answer.message.replace(/\.$/, '')
          : faultIn(trace, id, schemaIds.get(schema));
      if (fault !== undefined)
        result.notes.push(`${from}: ${label} gives no test, since it does not fit its schema: ${fault}.`);
      else if (trace && !(answer instanceof Failure))
        steps.push({
          event: { ...event, encodeWith: answer.encodedWith[0] ?? undefined },
          expect: { policies: expectationOf(trace).policies },
        });
    }
    const testId = `${id}-examples`;
    if (steps.length > 0)
      result.items.push({
        kind: 'test',
        id: testId,
        from,
        isUpdate: true,
        text: toJsonText({ id: testId, steps }),
      });
  }
  return result;
}

/** Adds the drafts of each contract to the reading. With `drops`, their policies drop what is invalid. */
export async function addContracts(
  reading: Reading,
  contracts: readonly { contract: Contract; from: string }[],
  { workspace, runtime, drops = false }: { workspace: Workspace; runtime: Runtime; drops?: boolean },
): Promise<void> {
  let before = withItems(workspace, reading.items);
  const drafted: [ContractDrafts, from: string][] = [];
  for (const { contract, from } of contracts) {
    const drafts = draftsOfContract(contract, before, drops);
    const items = [
      ...drafts.schemas.map(({ id, ...source }): Incoming => ({
        kind: 'schema',
        id,
        from,
        source: { folder: '', ...source },
      })),
      ...drafts.policies.map(({ id, text }): Incoming => ({
        kind: 'policy',
        id,
        from,
        text,
        isUpdate: true,
      })),
    ];
    const after = withItems(before, items);
    // Of two versions of one API in a folder, the later is imported.
    reading.items = [
      ...reading.items.filter((old) => !items.some(({ kind, id }) => kind === old.kind && id === old.id)),
      ...items,
    ];
    reading.notes.push(...drafts.notes.map((note) => `${from}: ${note}.`));
    reading.breaking.push(...(await breakingChanges(drafts, workspace, after, runtime)));
    drafted.push([drafts, from]);
    before = after;
  }
  for (const [drafts, from] of drafted) {
    const { items, notes } = await testsOf(drafts, before, runtime, from);
    reading.items = [
      ...reading.items.filter((old) => old.kind !== 'test' || !items.some(({ id }) => id === old.id)),
      ...items,
    ];
    reading.notes.push(...notes);
  }
  reading.asyncApi = {
    hasPathname: contracts.some(({ contract }) => contract.hasPathname),
    maySpan: [...new Set(contracts.flatMap(({ contract }) => contract.maySpan))],
  };
}
