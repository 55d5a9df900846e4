import { derived } from '../derived';
import { parseJson } from '../json/parse';
import type { JsonPath } from '../json/pointer';
import { asArray, asObject, asString } from '../json/value';
import { scriptFunctionId } from '../policy/functions/script';
import { usesOf } from '../policy/references';
import { findReferenced } from '../schema/find-referenced';
import { describeFormat } from '../schema/formats';
import { absolute, addressOf, splitReference } from '../schema/json-schema/references';
import { forEachSubschema } from '../schema/json-schema/subschemas';
import { mainFileOf, mainTextOf } from '../schema/source';
import type { Draft, PolicyDraft, SchemaDraft, TestDraft } from './draft';
import type { DraftKind } from './files';
import { policySetOf } from './policy-set';
import { draftsOf, findDraft, type Workspace } from './workspace';

/** Who uses a draft: policies name schemas and scripts, tests name policies and schemas, and schemas each other. */

/** One place where a draft names another. */
export interface Usage {
  user: Draft;
  file: string;
  path: JsonPath;
  /** What it is used for there. */
  role: string;
  kind: DraftKind;
  id: string;
  /** The value at `path` once the other has a new id. Missing where the value does not depend on the id. */
  renamed?: (id: string) => string;
}

const asItIs = (id: string): string => id;

const inPolicy = derived((user: PolicyDraft): Usage[] =>
  (user.policy ? usesOf(user.policy) : []).map(({ kind, id, version, idPath: path }) => ({
    user,
    file: user.key,
    path,
    role: `${path[0] === 'validation' ? 'validator' : path[0] === 'deserialization' ? 'payloads' : 'step'}, ${version.replace(/^\d/, 'v$&')}`,
    kind,
    id,
    renamed: kind === 'script' ? (to) => scriptFunctionId({ id: to, version }) : asItIs,
  })),
);

const inTest = derived((user: TestDraft): Usage[] =>
  asArray(asObject(user.json.value).steps).flatMap((step, index) => {
    const { event, expect } = asObject(step);
    const usage = (kind: DraftKind, id: string, ...path: JsonPath): Usage => ({
      user,
      file: user.key,
      path: ['steps', index, ...path],
      role: `step ${index + 1}`,
      kind,
      id,
      renamed: asItIs,
    });
    return [
      usage('schema', asString(asObject(event).encodeWith), 'event', 'encodeWith'),
      ...asArray(asObject(expect).policies).map((each, at) =>
        usage('policy', asString(asObject(each).id), 'expect', 'policies', at, 'id'),
      ),
    ];
  }),
);

/** The `$ref`s that lead out of a schema, in its frozen versions too: a policy may still pin those. */
const outwardReferences = derived(({ source, frozen }: SchemaDraft) =>
  [{ source, role: '$ref' }, ...frozen.map((each) => ({ ...each, role: `$ref in v${each.number}` }))].flatMap(
    ({ source: each, role }) => {
      const text = mainTextOf(each);
      const root = /"\$ref"\s*:\s*"[^#]/.test(text) ? parseJson(text).value : undefined;
      const found: (ReturnType<typeof splitReference> & { path: JsonPath })[] = [];
      forEachSubschema(root, ({ $ref }, path) => {
        if (typeof $ref === 'string') found.push({ ...splitReference($ref), path: [...path, '$ref'] });
      });
      const base = found.length > 0 ? absolute(addressOf(asObject(root)), '') : '';
      return found
        .filter(({ address }) => address !== '')
        .map((reference) => ({ ...reference, role, base, file: `${each.folder}/${mainFileOf(each)}` }));
    },
  ),
);

function inSchema(workspace: Workspace, user: SchemaDraft): Usage[] {
  return outwardReferences(user).flatMap(({ address, fragment, base, ...place }): Usage | [] => {
    const found = findReferenced(address, base, policySetOf(workspace).schemas);
    if (!found) return [];
    const pin = /@\d+$/.exec(found.name)?.[0] ?? '';
    const id = found.name.slice(0, found.name.length - pin.length);
    // What is still found under another id was named by its $id.
    const versions = policySetOf(workspace).schemas.get(id) ?? [];
    const byAddress = findReferenced(address, base, new Map([['\0', versions]])) !== undefined;
    const renamed = (to: string): string => `${to}${pin}${fragment && `#${fragment}`}`;
    return { ...place, user, kind: 'schema', id, renamed: byAddress ? undefined : renamed };
  });
}

/** A type's name does not depend on the id of the schema that defines it. */
const typesIn = (workspace: Workspace, user: SchemaDraft): Usage[] =>
  [{ source: user.source, number: 0 }, ...user.frozen].flatMap(({ source, number }) =>
    (describeFormat(source).references?.(source, policySetOf(workspace).schemas) ?? []).map(
      ({ path, role, id = '' }) => ({
        user,
        file: `${source.folder}/${mainFileOf(source)}`,
        path,
        role: number ? `${role} in v${number}` : role,
        kind: 'schema' as const,
        id,
      }),
    ),
  );

/** The keys of these drafts, and of all the schemas that they refer to, directly or not. */
export function withReferencedSchemas(workspace: Workspace, keys: readonly string[]): string[] {
  const found = new Set(keys);
  for (const key of found) {
    const draft = workspace.drafts.get(key);
    if (draft?.kind !== 'schema') continue;
    for (const { id } of [...inSchema(workspace, draft), ...typesIn(workspace, draft)])
      found.add(findDraft(workspace, 'schema', id)?.key ?? key);
  }
  return [...found];
}

/** The schemas that no policy names, and that no reference leads to from one that is named or stands alone. */
export function unusedSchemas(
  workspace: Workspace,
  standsAlone: (schema: SchemaDraft) => boolean,
): SchemaDraft[] {
  const schemas = draftsOf(workspace, 'schema');
  const named = new Set(schemas.filter(standsAlone).map(({ key }) => key));
  for (const { policy, text } of draftsOf(workspace, 'policy')) {
    // A policy whose JSON is broken for the moment still needs its schemas.
    const ids = policy
      ? usesOf(policy).map(({ kind, id }) => (kind === 'schema' ? id : ''))
      : Array.from(text.matchAll(/"schemaId"\s*:\s*"([^"]*)"/g), ([, id = '']) => id);
    for (const id of ids) named.add(findDraft(workspace, 'schema', id)?.key ?? '');
  }
  // Following references reads every schema that is used.
  if (schemas.every(({ key }) => named.has(key))) return [];
  const used = new Set(withReferencedSchemas(workspace, [...named]));
  return schemas.filter(({ key }) => !used.has(key));
}

export const testsExpecting = (workspace: Workspace, policyIds: ReadonlySet<string>): TestDraft[] =>
  draftsOf(workspace, 'test').filter((test) =>
    inTest(test).some(({ kind, id }) => kind === 'policy' && policyIds.has(id)),
  );

export function usagesOf(workspace: Workspace, draft: Draft): Usage[] {
  const { kind, id, key } = draft;
  // Of two drafts with one id, others mean the first.
  if (findDraft(workspace, kind, id)?.key !== key) return [];
  return [
    kind === 'policy' ? [] : draftsOf(workspace, 'policy').flatMap((each) => inPolicy(each)),
    kind === 'schema'
      ? draftsOf(workspace, 'schema').flatMap((each) => [
          ...inSchema(workspace, each),
          ...typesIn(workspace, each),
        ])
      : [],
    draftsOf(workspace, 'test').flatMap((each) => inTest(each)),
  ].flatMap((usages) => usages.filter((usage) => usage.kind === kind && usage.id === id));
}

/** The other drafts among these usages, each once. */
export const usersIn = (usages: readonly Usage[], draft: Draft): Draft[] =>
  [...new Set(usages.map(({ user }) => user))].filter(({ key }) => key !== draft.key);
