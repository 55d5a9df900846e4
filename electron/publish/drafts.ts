import { toSchemaBody, toScriptBody } from '../../shared/broker-bodies/data-hub';
import type { Definition } from '../../shared/broker-bodies/definition';
import { toMapsConfig } from '../../shared/broker-bodies/maps';
import { keyOf, kindOfPolicy, type Item } from '../../shared/broker/holdings';
import { policyBodyOf } from '../../shared/broker/policy-body';
import { isMaps, kindsOf, products, type BrokerInfo } from '../../shared/broker/product';
import { messageOf } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import type { JsonObject } from '../../shared/json/value';
import { usesOf } from '../../shared/policy/references';
import type { Drafts, Wanted, WantedVersion, Withheld } from '../../shared/publish/wanted';
import { canTake, describeFormat } from '../../shared/schema/formats';
import { mayReferOutward } from '../../shared/schema/json-schema/references';
import type { Draft, PolicyDraft, SourceDraft } from '../../shared/workspace/draft';
import { mainTextOf, type Source, type Version } from '../../shared/workspace/source';
import { derived, draftsOf, type Workspace } from '../../shared/workspace/workspace';
import type { Runtime } from '../runtime/runtime';

/** Turns drafts into a broker's bodies. Each answer is kept for as long as its draft is, so planning again is cheap. */

type Outcome = Wanted | (Withheld & Item);

type Keyed = [key: string, outcome: Outcome];

/** By product. */
const outcomesBy = new Map<string, WeakMap<Draft, Keyed>>();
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

/** Most schemas are published as they were typed, which needs no trip to the worker. */
function definitionAsTyped(source: Source): Definition | undefined {
  const text = mainTextOf(source);
  const isPlain = describeFormat(source).language !== 'protobuf' && !mayReferOutward(text);
  return isPlain && !parseJson(text).fault ? { bytes: Buffer.from(text) } : undefined;
}

export async function outcomeOfSource(
  workspace: Workspace,
  runtime: Runtime,
  info: BrokerInfo,
  draft: SourceDraft,
): Promise<Outcome> {
  const { kind, id, key: draftKey } = draft;
  if (!kindsOf(info).includes(kind)) return unsupported(info, { kind, id }, draftKey, 'scripts');
  if (kind === 'schema' && !canTake(isMaps(info) ? 'maps' : 'hivemq', draft.source))
    return unsupported(info, { kind, id }, draftKey, `${describeFormat(draft.source).title} schemas`);

  async function bodyOf({ source, number }: Version): Promise<JsonObject> {
    if (kind === 'script') return toScriptBody(id, source);
    const definition = definitionAsTyped(source) ?? (await runtime.on(workspace).definitionOf(source));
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
  const versions = results.flatMap((result, at): WantedVersion[] =>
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
  const known = outcomesBy.get(product) ?? new WeakMap<Draft, Keyed>();
  outcomesBy.set(product, known);
  const sources = [...draftsOf(workspace, 'schema'), ...draftsOf(workspace, 'script')];
  const fresh = new Map<Draft, Keyed>();
  await Promise.all(
    sources
      .filter((draft) => !known.has(draft))
      .map(async (draft) => {
        const outcome = await outcomeOfSource(workspace, runtime, info, draft);
        ('body' in outcome && !refersToOthers(draft) ? known : fresh).set(draft, [keyOf(outcome), outcome]);
      }),
  );

  const wanted = new Map<string, Wanted>();
  const withheld = new Map<string, Withheld>();
  for (const draft of [...sources, ...draftsOf(workspace, 'policy')]) {
    let keyed = known.get(draft) ?? fresh.get(draft);
    if (!keyed && draft.kind === 'policy') {
      const outcome = ofPolicy(info, draft);
      known.set(draft, (keyed = [keyOf(outcome), outcome]));
    }
    if (!keyed || wanted.has(keyed[0])) continue;
    const [key, outcome] = keyed;
    if ('body' in outcome) wanted.set(key, outcome);
    else withheld.set(key, outcome);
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
