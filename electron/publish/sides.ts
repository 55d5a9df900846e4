import { createHash } from 'node:crypto';
import { isPolicyKind, itemOf, latestOf, nameOf } from '../../shared/broker/broker-state';
import { dialectOf } from '../../shared/dialects';
import { sameContent } from '../../shared/dialects/content';
import { Failure } from '../../shared/failure';
import type { JsonObject } from '../../shared/json/value';
import type { Comparison, SyncStatus } from '../../shared/publish/compare';
import { conflictOf } from '../../shared/publish/conflict';
import { contentRowOf } from '../../shared/publish/contents';
import { policySides } from '../../shared/publish/policy-sides';
import type { Sides } from '../../shared/publish/sides';
import { keyFor } from '../../shared/workspace/changes';
import { bodyAtFork } from './git-history/fork-body';
import { sourceSides } from './source-sides';
import type { Target } from './target';

async function baseOf(
  target: Target,
  status: SyncStatus,
  comparison: Comparison,
): Promise<{ body?: JsonObject; from?: Sides['baseFrom'] }> {
  const { base, remote, draft, kind } = comparison;
  if (base) return { body: base.held, from: 'record' };
  const shared = remote.findLast(({ body }) =>
    draft?.versions.some((own) => own.frozen && sameContent(status.info, kind, own.body, body)),
  );
  if (shared) return { body: shared.body, from: 'version' };
  const body = await bodyAtFork(target, status, comparison);
  return { body, from: body && 'git' };
}

/** Throws a Failure if neither side has the item, or the broker's cannot be read. */
export async function sidesOf(target: Target, status: SyncStatus, key: string): Promise<Sides> {
  const { workspace, brokerState, comparisons } = status;
  const { kind, id } = itemOf(key);
  const row = contentRowOf(status, key);
  if (!row) throw new Failure(`Neither the drafts nor the broker have a ${nameOf({ kind, id })}.`, 'refused');
  const comparison = comparisons.find((each) => each.key === key);
  const base = comparison ? await baseOf(target, status, comparison) : {};
  const bodies = { base: base.body, here: comparison?.draft?.body, there: latestOf(brokerState.get(key)) };
  const draft = workspace.drafts.get(row.file ?? '');
  const source = draft?.kind === 'schema' || draft?.kind === 'script' ? draft : undefined;
  const texts = isPolicyKind(kind)
    ? policySides(status, row.file ?? keyFor(workspace, 'policy', id), bodies, comparison?.pins)
    : await sourceSides(target.runtime, status, kind, source, bodies);

  // No record can say that a deletion was seen, so git would go on calling the draft a revert.
  const revert = comparison?.origin?.cause === 'revert' && !bodies.there && conflictOf(comparison, status);
  const isBroken = !!draft && !comparison;
  const deletion = !draft
    ? 'The draft was deleted.'
    : !bodies.there
      ? 'It was deleted on the broker.'
      : undefined;
  // Not the body itself, in which a broker may note the time of each answer.
  const theirs =
    !isPolicyKind(kind) && bodies.there && dialectOf(status.info).sourceOf(kind, bodies.there).files;
  return {
    ...{ kind, id, key, state: row.state, file: row.file, baseFrom: base.from },
    ...texts,
    whole: deletion ?? texts.whole,
    obstacle: revert ? revert.reason : isBroken ? row.note : undefined,
    stamp: createHash('sha256')
      .update(JSON.stringify([row.state, theirs, texts.files, draft?.files]))
      .digest('hex'),
  };
}
