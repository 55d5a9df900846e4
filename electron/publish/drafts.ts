import { keyOf, kindOfPolicy, type Item } from '../../shared/broker/broker-state';
import { dialectOf, takesPolicies, type BrokerInfo } from '../../shared/dialects';
import { derived } from '../../shared/derived';
import { messageOf } from '../../shared/failure';
import type { JsonObject } from '../../shared/json/value';
import { usesOf } from '../../shared/policy/references';
import type { Drafts, DesiredItem, DesiredVersion, UnpublishableDraft } from '../../shared/publish/desired';
import { describeFormat, mayUseOthers } from '../../shared/schema/formats';
import type { Version } from '../../shared/schema/source';
import type { PolicyDraft, SourceDraft } from '../../shared/workspace/draft';
import { draftsOf, type Workspace } from '../../shared/workspace/workspace';
import type { Runtime } from '../runtime/runtime';

/** Turns drafts into a broker's bodies. Each is cached for as long as its draft lives, so planning again is cheap. */

type Outcome = DesiredItem | (UnpublishableDraft & Item);

const outcomesOf = derived<PolicyDraft | SourceDraft, Map<string, Outcome>>(() => new Map());
const draftsByBroker = derived<Workspace, Map<string, Promise<Drafts>>>(() => new Map());

const refersToOthers = ({ versions }: SourceDraft): boolean =>
  versions.some(({ source }) => mayUseOthers(source));

function unsupported(info: BrokerInfo, item: Item, draftKey: string, what: string): Outcome {
  return { ...item, draftKey, cause: 'unsupported', reason: `${dialectOf(info).title} takes no ${what}.` };
}

function ofPolicy(info: BrokerInfo, { key: draftKey, id, policy, missing }: PolicyDraft): Outcome {
  const { kinds, policyBody } = dialectOf(info);
  const kind = policy ? kindOfPolicy(policy) : 'data-policy';
  const plural = takesPolicies(info) ? kind.replace('-policy', ' policies') : 'policies';
  if (!policyBody || !kinds.includes(kind)) return unsupported(info, { kind, id }, draftKey, plural);
  if (!policy) return { kind, id, draftKey, cause: 'broken', reason: 'It is not a JSON object.' };
  if (missing) return { kind, id, draftKey, cause: 'broken', reason: 'A {{name}} in it has no value.' };
  return { kind, id, draftKey, body: policyBody(policy), versions: [], uses: usesOf(policy) };
}

async function ofSource(
  workspace: Workspace,
  runtime: Runtime,
  info: BrokerInfo,
  draft: SourceDraft,
): Promise<Outcome> {
  const { kinds, takesSchema, schemaBody, scriptBody } = dialectOf(info);
  const { kind, id, key: draftKey } = draft;
  if (!kinds.includes(kind)) return unsupported(info, { kind, id }, draftKey, `${kind}s`);
  if (kind === 'schema' && !takesSchema(draft.source))
    return unsupported(info, { kind, id }, draftKey, `${describeFormat(draft.source).title} schemas`);

  const bodyOf = async (version: Version): Promise<JsonObject> =>
    kind === 'script' && scriptBody
      ? scriptBody(id, version.source)
      : schemaBody(id, version, await runtime.on(workspace).definitionOf(version.source), info);

  const results = await Promise.allSettled(draft.versions.map(bodyOf));
  const last = results.at(-1);
  if (last?.status !== 'fulfilled')
    return { kind, id, draftKey, cause: 'broken', reason: messageOf(last?.reason) };
  // A broken old version only matters to a policy that pins it, and the plan says so there.
  const versions = results.flatMap((result, at): DesiredVersion[] =>
    result.status === 'fulfilled'
      ? [{ number: draft.versions[at]?.number ?? 0, body: result.value, frozen: at < draft.frozen.length }]
      : [],
  );
  return { kind, id, draftKey, body: last.value, versions, uses: [] };
}

/** The one place where drafts, today's or a commit's, become desired content. Without `keys`, all of them do. */
export async function draftsAmong(
  workspace: Workspace,
  keys: ReadonlySet<string> | undefined,
  runtime: Runtime,
  info: BrokerInfo,
): Promise<Drafts> {
  const isWanted = ({ key }: { key: string }): boolean => keys?.has(key) ?? true;
  const cacheKey = JSON.stringify(info);
  const sources = await Promise.all(
    [...draftsOf(workspace, 'schema'), ...draftsOf(workspace, 'script')]
      .filter(isWanted)
      .map(async (draft) => {
        const cached = outcomesOf(draft).get(cacheKey);
        const outcome = cached ?? (await ofSource(workspace, runtime, info, draft));
        if (!cached && 'body' in outcome && !refersToOthers(draft)) outcomesOf(draft).set(cacheKey, outcome);
        return outcome;
      }),
  );
  const policies = draftsOf(workspace, 'policy')
    .filter(isWanted)
    .map((draft) => {
      const outcome = outcomesOf(draft).get(cacheKey) ?? ofPolicy(info, draft);
      outcomesOf(draft).set(cacheKey, outcome);
      return outcome;
    });

  const publishable = new Map<string, DesiredItem>();
  const unpublishable = new Map<string, UnpublishableDraft>();
  for (const outcome of [...sources, ...policies]) {
    if (publishable.has(keyOf(outcome))) continue;
    if ('body' in outcome) publishable.set(keyOf(outcome), outcome);
    else unpublishable.set(keyOf(outcome), outcome);
  }
  return { publishable, unpublishable };
}

export function draftsFor(workspace: Workspace, runtime: Runtime, info: BrokerInfo): Promise<Drafts> {
  const cacheKey = JSON.stringify(info);
  const known = draftsByBroker(workspace);
  const drafts = known.get(cacheKey) ?? draftsAmong(workspace, undefined, runtime, info);
  known.set(cacheKey, drafts);
  return drafts;
}
