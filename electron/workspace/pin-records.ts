import { createHash } from 'node:crypto';
import { existsSync, lstatSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isPin } from '../../shared/broker/policy-body';
import { derived } from '../../shared/derived';
import { asWritten } from '../../shared/environments/fill';
import { messageOf } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import { toPointer } from '../../shared/json/pointer';
import { asObject, isObject, toJsonText, type Json, type JsonObject } from '../../shared/json/value';
import { usesOf, type Use } from '../../shared/policy/references';
import type { Problem } from '../../shared/problem';
import { pickVersion, type Source } from '../../shared/schema/source';
import { quote } from '../../shared/text/wording';
import type { PolicyDraft } from '../../shared/workspace/draft';
import { fileNameFor } from '../../shared/workspace/file-name';
import { draftsOf, findDraft, type Workspace } from '../../shared/workspace/workspace';
import { readText } from '../files/read';
import { writeWhole } from '../files/write';
import type { WorkspaceStore } from './store';

/**
 * What each pin meant when it was set. Two people can freeze different content under one number, and a merge keeps
 * only one. The record is a file for each policy, so it comes through that merge as the policy does.
 */

const folderName = 'pins';

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

const sorted = (value: Json): Json =>
  Array.isArray(value)
    ? value.map(sorted)
    : isObject(value)
      ? Object.fromEntries(
          Object.entries(value)
            .sort(([a], [b]) => (a < b ? -1 : 1))
            .map(([key, inner]) => [key, sorted(inner ?? null)]),
        )
      : value;

/** A formatter's work on JSON is no other content. */
const contentOf = derived(({ files, settings }: Source): string => {
  const values = Object.entries(files).map(([name, text]): [string, Json] => [
    name,
    (/\.(json|avsc)$/i.test(name) ? parseJson(text).value : undefined) ?? text.trimEnd(),
  ]);
  return digestOf(JSON.stringify(sorted([Object.fromEntries(values), settings])));
});

function pathOf({ id, policy }: PolicyDraft): string {
  const name = fileNameFor(id, () => false).toLowerCase();
  return `${folderName}/${name === id && policy?.kind === 'data' ? name : `${name}.${digestOf(`${policy?.kind}/${id}`).slice(0, 8)}`}.json`;
}

const pinsIn = derived(({ policy }: PolicyDraft): Use[] => (policy ? usesOf(policy).filter(isPin) : []));
const nameOfPin = ({ kind, id, version }: Use): string => `${kind}/${id}@${version}`;

/** As with drafts, links are not followed. */
const isLink = (path: string): boolean => !!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();

/** Throws if it cannot be read. */
function readRecord(folder: string, path: string): JsonObject {
  if ([folderName, path].some((each) => isLink(join(folder, each))))
    throw new Error(`${path} is behind a link.`);
  if (!existsSync(join(folder, path))) return {};
  const { value } = parseJson(readText(join(folder, path), path));
  if (!isObject(value)) throw new Error(`${path} is not a JSON object.`);
  return asObject(value.pins);
}

function problemsOf(folder: string, workspace: Workspace, policy: PolicyDraft): Problem[] {
  const path = pathOf(policy);
  const problem = { severity: 'error', code: 'repointed-pin', file: policy.key } as const;
  let record: JsonObject;
  try {
    record = readRecord(folder, path);
  } catch (error) {
    return [
      {
        ...problem,
        path: '',
        message: `Its pins cannot be checked. ${messageOf(error)} Mend or delete that file.`,
      },
    ];
  }
  return pinsIn(policy).flatMap((pin) => {
    const { versions = [] } = findDraft(workspace, pin.kind, pin.id) ?? {};
    const [meant, source] = [record[nameOfPin(pin)], pickVersion(versions, pin.version)?.source];
    if (meant === undefined || !source || contentOf(source) === meant) return [];
    const moved = versions.find((each) => contentOf(each.source) === meant);
    const remedy = moved
      ? `That content is now version ${moved.number}: pin that.`
      : 'Bring that content back from git under a new number, and pin that.';
    const message = `Version ${pin.version} of the ${pin.kind} ${quote(pin.id)} is not what it was when this policy pinned it, as when two people froze the same number. ${remedy} To accept the change, delete its line in ${path}.`;
    return [{ ...problem, path: toPointer(pin.versionPath), message }];
  });
}

/** Reports each pin whose version now holds something else. */
export function checkPins(store: WorkspaceStore): Problem[] {
  if (!existsSync(join(store.folder, folderName))) return [];
  const workspace = asWritten(store.current());
  return draftsOf(workspace, 'policy').flatMap((policy) =>
    pinsIn(policy).length > 0 ? problemsOf(store.folder, workspace, policy) : [],
  );
}

export interface PinScope {
  /** Which policies to look at. Without it, all that have pins. */
  concerns?: (policy: PolicyDraft, pinnedFolders: string[]) => boolean;
  /** Whether a pin has just been given its meaning on purpose, so that an older record of it is wrong. */
  isRenewed?: (policy: PolicyDraft, versionFolder: string) => boolean;
}

/** Notes the pins of frozen versions that have no record yet. A record that cannot be read stays, for `checkPins`. */
export async function recordPins(
  store: WorkspaceStore,
  { concerns, isRenewed }: PinScope = {},
): Promise<void> {
  const workspace = asWritten(store.current());
  for (const policy of draftsOf(workspace, 'policy')) {
    const pins = pinsIn(policy).map((pin) => {
      const frozen = pickVersion(findDraft(workspace, pin.kind, pin.id)?.frozen, pin.version)?.source;
      return { name: nameOfPin(pin), frozen };
    });
    if (!(
      concerns?.(
        policy,
        pins.flatMap(({ frozen }) => frozen?.folder ?? []),
      ) ?? pins.length > 0
    ))
      continue;
    const path = pathOf(policy);
    const old = await Promise.resolve()
      .then(() => readRecord(store.folder, path))
      .catch(() => undefined);
    if (!old || !policy.policy) continue;
    const entries = pins.flatMap(({ name, frozen }): [string, Json][] => {
      const isNew = frozen && (old[name] === undefined || isRenewed?.(policy, frozen.folder));
      const digest = isNew ? contentOf(frozen) : old[name];
      return digest === undefined ? [] : [[name, digest]];
    });
    const record = sorted(Object.fromEntries(entries));
    if (JSON.stringify(record) === JSON.stringify(sorted(old))) continue;
    if (entries.length === 0) await rm(join(store.folder, path), { force: true });
    else
      await writeWhole(join(store.folder, path), toJsonText({ policy: policy.id, pins: record }), {
        name: path,
      });
  }
}

/** After the window has saved these files. It rewrites a frozen version only on purpose, as in a rename. */
export function recordSavedPins(store: WorkspaceStore, paths: readonly string[]): Promise<void> {
  const saved = new Set(paths.map((path) => /^[^/]+\/[^/]+\/versions\/\d+(?=\/)/.exec(path)?.[0] ?? path));
  return recordPins(store, {
    concerns: ({ key }, folders) => [key, ...folders].some((place) => saved.has(place)),
    isRenewed: (_, folder) => saved.has(folder),
  });
}
