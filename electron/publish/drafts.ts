import { keyOf, kindOfPolicy, type Item } from '../../shared/broker/broker-state';
import { policyBodyOf } from '../../shared/broker/policy-body';
import { isMaps, kindsOf, products, type BrokerInfo } from '../../shared/broker/product';
import { derived } from '../../shared/derived';
import { toSchemaBody, toScriptBody } from '../../shared/dialects/data-hub/bodies';
import type { Definition } from '../../shared/dialects/definition';
import { toMapsConfig } from '../../shared/dialects/maps/bodies';
import { messageOf } from '../../shared/failure';
import type { JsonObject } from '../../shared/json/value';
import { usesOf } from '../../shared/policy/references';
import type { Drafts, DesiredItem, DesiredVersion, UnpublishableDraft } from '../../shared/publish/desired';
import { canTake, describeFormat } from '../../shared/schema/formats';
import type { Source, Version } from '../../shared/schema/source';
import type { PolicyDraft, SourceDraft } from '../../shared/workspace/draft';
import { draftsOf, type Workspace } from '../../shared/workspace/workspace';
import type { Runtime } from '../runtime/runtime';

/** Turns drafts into a broker's bodies. Each answer is kept for as long as its draft is, so planning again is cheap. */

type Outcome = DesiredItem | (UnpublishableDraft & Item);

const outcomesOf = derived<object, Map<string, Outcome>>(() => new Map());
const draftsByProduct = derived<Workspace, Map<string, Promise<Drafts>>>(() => new Map());

/** What such a schema comes to depends on the rest of the workspace. */
const refersToOthers = ({ versions }: SourceDraft): boolean =>
  versions.some(({ source }) =>
    Object.values(source.files).some((text) => /"\$\w*ref"\s*:\s*"[^#]|\bimport\s+["'pw]/i.test(text)),
  );

function unsupported(info: BrokerInfo, item: Item, draftKey: string, what: string): Outcome {
  return {
    ...item,
    draftKey,
    cause: 'unsupported',
    reason: `${products[info.product].title} takes no ${what}.`,
  };
}

function ofPolicy(info: BrokerInfo, { key: draftKey, id, policy }: PolicyDraft): Outcome {
  const kind = policy ? kindOfPolicy(policy) : 'data-policy';
  if (!kindsOf(info).includes(kind))
    return unsupported(info, { kind, id }, draftKey, isMaps(info) ? 'policies' : 'behavior policies');
  if (!policy) return { kind, id, draftKey, cause: 'broken', reason: 'It is not a JSON object.' };
  return { kind, id, draftKey, body: policyBodyOf(policy, info.product), versions: [], uses: usesOf(policy) };
}

async function ofSource(
  info: BrokerInfo,
  draft: SourceDraft,
  define: (source: Source) => Promise<Definition>,
): Promise<Outcome> {
  const { kind, id, key: draftKey } = draft;
  if (!kindsOf(info).includes(kind)) return unsupported(info, { kind, id }, draftKey, 'scripts');
  if (kind === 'schema' && !canTake(isMaps(info) ? 'maps' : 'hivemq', draft.source))
    return unsupported(info, { kind, id }, draftKey, `${describeFormat(draft.source).title} schemas`);

  async function bodyOf({ source, number }: Version): Promise<JsonObject> {
    if (kind === 'script') return toScriptBody(id, source);
    const definition = await define(source);
    if (!isMaps(info)) return toSchemaBody(id, source, definition);
    return {
      config: toMapsConfig({ id, source }, definition, { shape: info.shape ?? 'B', version: number }),
    };
  }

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

async function convert(
  workspace: Workspace,
  runtime: Runtime,
  info: BrokerInfo,
  product: string,
): Promise<Drafts> {
  const define = (source: Source): Promise<Definition> => runtime.on(workspace).definitionOf(source);
  const sources = [...draftsOf(workspace, 'schema'), ...draftsOf(workspace, 'script')];
  const fresh = new Map<SourceDraft, Outcome>();
  await Promise.all(
    sources
      .filter((draft) => !outcomesOf(draft).has(product))
      .map(async (draft) => {
        const outcome = await ofSource(info, draft, define);
        fresh.set(draft, outcome);
        if ('body' in outcome && !refersToOthers(draft)) outcomesOf(draft).set(product, outcome);
      }),
  );
  const policies = draftsOf(workspace, 'policy');
  for (const draft of policies)
    if (!outcomesOf(draft).has(product)) outcomesOf(draft).set(product, ofPolicy(info, draft));

  const wanted = new Map<string, DesiredItem>();
  const withheld = new Map<string, UnpublishableDraft>();
  for (const draft of [...sources, ...policies]) {
    const outcome = outcomesOf(draft).get(product) ?? fresh.get(draft as SourceDraft);
    if (!outcome || wanted.has(keyOf(outcome))) continue;
    if ('body' in outcome) wanted.set(keyOf(outcome), outcome);
    else withheld.set(keyOf(outcome), outcome);
  }
  return { wanted, withheld };
}

export function draftsFor(workspace: Workspace, runtime: Runtime, info: BrokerInfo): Promise<Drafts> {
  const product = `${info.product} ${info.shape}`;
  const known = draftsByProduct(workspace);
  const drafts = known.get(product) ?? convert(workspace, runtime, info, product);
  known.set(product, drafts);
  return drafts;
}
