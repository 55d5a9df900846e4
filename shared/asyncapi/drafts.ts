import { setValue } from '../json/edit';
import { asObject, asString, toJsonText, type JsonObject } from '../json/value';
import { filtersOverlap } from '../mqtt/topic';
import { newSchemaUse, newStep } from '../policy/edits/new-items';
import { drop } from '../policy/functions/drop';
import { functionOf } from '../policy/functions/table';
import { logInvalid } from '../policy/edits/on-failure';
import { freeId } from '../policy/id';
import type { DataPolicy } from '../policy/policy';
import type { SourceContent } from '../schema/source';
import { countOf } from '../text/wording';
import { draftsOf, findDraft, type Workspace } from '../workspace/workspace';
import type { Contract, Route } from './contract';

/**
 * A contract as drafts of one workspace. A schema's meta.json says which API and message it is from. So a later
 * version finds it again, and the policies that use it, whatever they have been renamed to.
 */

export interface ContractDrafts {
  schemas: (SourceContent & { id: string })[];
  policies: { id: string; text: string; route: Route }[];
  /** By the contract's names. */
  schemaIds: Map<string, string>;
  /** Sentences about what the earlier version allowed, and this one does not. */
  removed: { id: string; reason: string }[];
  notes: string[];
}

interface Earlier {
  text: string;
  policy: DataPolicy;
}

const shownOverlaps = 10;

function overlapNotes(routes: readonly Route[]): string[] {
  const pairs = routes.flatMap(({ filter }, at) =>
    routes
      .slice(0, at)
      .flatMap((other) => (filtersOverlap(filter, other.filter) ? `${other.filter} and ${filter}` : [])),
  );
  const more = pairs.length - shownOverlaps;
  return [
    ...pairs
      .slice(0, shownOverlaps)
      .map((pair) => `${pair} overlap, and a message on both must pass both policies`),
    ...(more > 0 ? [`${countOf(more, 'more pair')} of filters overlap`] : []),
  ];
}

const dropStep = (id: string): JsonObject => ({
  ...newStep(drop, {}, { reasonString: '${validationResult}' }),
  id,
});

/** Only the filter and the document's own validator change. Pipelines and other validators are the user's. */
function updated(
  { text, policy }: Earlier,
  at: number,
  filter: string,
  validator: JsonObject,
  drops: boolean,
): string {
  let result = policy.topicFilter === filter ? text : setValue(text, ['matching', 'topicFilter'], filter);
  result = setValue(result, ['validation', 'validators', at], validator);
  const { steps, path } = policy.onFailure;
  if (!drops || steps.some(({ functionId }) => functionOf(functionId)?.ends)) return result;
  const step = dropStep(freeId('drop', (id) => steps.some((each) => each.id === id)));
  return steps.length > 0 ? setValue(result, [...path, steps.length], step) : setValue(result, path, [step]);
}

export function draftsOfContract(contract: Contract, workspace: Workspace, drops: boolean): ContractDrafts {
  const origins = new Map(
    draftsOf(workspace, 'schema').map(({ id, source }) => [id, asObject(source.settings.asyncApi)]),
  );
  const policies = draftsOf(workspace, 'policy').flatMap(({ text, policy }) =>
    policy?.kind === 'data' ? { text, policy } : [],
  );
  const usedBy = ({ policy }: Earlier): string[] =>
    policy.validators.flatMap(({ schemas }) => schemas.map(({ id }) => id));
  // A last level that was widened to # for an earlier version stays so.
  const existing = new Set(
    policies.flatMap((each) =>
      usedBy(each).some((id) => origins.get(id)?.api) ? each.policy.topicFilter : [],
    ),
  );
  const routes = contract.routes.map((route) => {
    const widened = route.filter.replace(/\+$/, '#');
    const staysWide =
      existing.has(widened) &&
      !existing.has(route.filter) &&
      !contract.routes.some(({ filter }) => filter === widened);
    return staysWide ? { ...route, filter: widened } : route;
  });
  const filters = new Set(routes.map(({ filter }) => filter));
  // A title may change between versions, but the same message on the same filter is the same API.
  const sameMessages = policies
    .filter(({ policy }) => filters.has(policy.topicFilter))
    .flatMap(usedBy)
    .map((id) => origins.get(id));
  const apis = new Set([
    contract.api,
    ...sameMessages.flatMap((origin) =>
      contract.schemas.has(asString(origin?.message)) ? asString(origin?.api) : [],
    ),
  ]);
  const own = new Map(
    [...origins].flatMap(([id, { api, message }]) =>
      apis.has(asString(api)) ? [[asString(message), id] as const] : [],
    ),
  );
  const ownIds = new Set(own.values());

  const schemaIds = new Map<string, string>();
  const takenIds = new Set(origins.keys());
  const schemas = [...contract.schemas].map(([message, { settings, files }]) => {
    const id =
      own.get(message) ??
      freeId(message, (each) => takenIds.has(each) || (each !== message && contract.schemas.has(each)));
    takenIds.add(id);
    schemaIds.set(message, id);
    const asyncApi = own.has(message) ? origins.get(id) : { api: contract.api, message };
    return { id, settings: { ...settings, asyncApi }, files };
  });

  const earlier = new Set(policies.filter((each) => usedBy(each).some((id) => ownIds.has(id))));
  const byFilter = new Map([...earlier].map((each) => [each.policy.topicFilter, each]));
  const moved = new Map(
    [...earlier].flatMap((each) =>
      filters.has(each.policy.topicFilter) ? [] : [[each.policy.id, each] as const],
    ),
  );
  const removed: ContractDrafts['removed'] = [];
  const policyIds = new Set<string>();
  const drafted = routes.map((route) => {
    const ids = route.schemas.map((name) => schemaIds.get(name) ?? name);
    const validator = {
      type: 'schema',
      arguments: { strategy: ids.length > 1 ? 'ANY_OF' : 'ALL_OF', schemas: ids.map(newSchemaUse) },
    };
    const before = [byFilter.get(route.filter), moved.get(route.name)].find(
      (each) => each && earlier.delete(each),
    );
    if (before) {
      const { id, validators, topicFilter } = before.policy;
      const at = validators.findIndex(({ schemas: uses }) => uses.some((use) => ownIds.has(use.id)));
      for (const use of validators[at]?.schemas ?? [])
        if (!ids.includes(use.id))
          removed.push({ id, reason: `${use.id} is no longer a message of ${route.filter}.` });
      if (topicFilter !== route.filter)
        removed.push({ id, reason: `Its topics move from ${topicFilter} to ${route.filter}.` });
      return { id, route, text: updated(before, at, route.filter, validator, drops) };
    }
    const id = freeId(
      route.name,
      (each) => policyIds.has(each) || findDraft(workspace, 'policy', each) !== undefined,
    );
    policyIds.add(id);
    const onFailure = { pipeline: drops ? [logInvalid, dropStep('drop')] : [logInvalid] };
    const body = {
      id,
      matching: { topicFilter: route.filter },
      validation: { validators: [validator] },
      onSuccess: { pipeline: [] },
      onFailure,
    };
    return { id, route, text: toJsonText(body) };
  });

  const stale = [...earlier].map(
    ({ policy }) => `no channel has ${policy.topicFilter} any more; the policy ${policy.id} is left as it is`,
  );
  return {
    schemas,
    policies: drafted,
    schemaIds,
    removed,
    notes: [...stale, ...overlapNotes(routes)],
  };
}
