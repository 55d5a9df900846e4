import { dataHubTakes, toSchemaBody, toScriptBody } from '../dialects/data-hub/bodies';
import type { Definition } from '../dialects/definition';
import { toMapsConfig, type MapsShape } from '../dialects/maps/bodies';
import { oldReleaseFault } from '../dialects/maps/message-name';
import { Failure, messageOf } from '../failure';
import { describeFault } from '../json/parse';
import { toJsonText } from '../json/value';
import type { Source } from '../schema/source';
import { quote } from '../text/wording';
import { tracingFiles } from '../tracing/files';
import { fileNameFor } from '../workspace/file-name';
import { draftsOf, findDraft, type Workspace } from '../workspace/workspace';
import type { ExportResult } from './export-formats';
import { withoutStamps } from './recognise';
import { repin } from './repin';

/** A workspace as the bodies that brokers take. */

export type EntryType = 'schema' | 'script' | 'data-policy' | 'behavior-policy' | 'tracing';

export type Entry = ExportResult['exported'][number] & { type: EntryType; text: string };

export type Define = (source: Source) => Promise<Definition>;

const folders: Record<Exclude<EntryType, 'tracing'>, string> = {
  schema: 'schemas/',
  script: 'scripts/',
  'data-policy': 'data-policies/',
  'behavior-policy': 'behavior-policies/',
};

function createNamer(): (folder: string, id: string, suffixes?: string[]) => string[] {
  const taken = new Set<string>();
  return (folder, id, suffixes = ['']) => {
    const filesOf = (name: string): string[] => suffixes.map((suffix) => `${folder}${name}${suffix}.json`);
    const files = filesOf(fileNameFor(id, (name) => filesOf(name).some((file) => taken.has(file))));
    for (const file of files) taken.add(file.toLowerCase());
    return files;
  };
}

const definitionFor = (source: Source, define: Define): Promise<Definition> =>
  define(source).catch((error: unknown) => {
    throw new Failure(`Cannot export ${source.folder}. ${messageOf(error)}`, 'refused');
  });

/** Every version goes out, oldest first. A broker counts them from 1, so pins are renumbered to match. */
export async function dataHubEntries(workspace: Workspace, define: Define): Promise<Entry[]> {
  const entries: Entry[] = [];
  const name = createNamer();
  const versionsOf = (kind: 'schema' | 'script', id: string): { number: number; source: Source }[] =>
    findDraft(workspace, kind, id)?.versions.filter(
      ({ source }) => kind === 'script' || dataHubTakes(source),
    ) ?? [];

  for (const kind of ['schema', 'script'] as const)
    for (const id of new Set(draftsOf(workspace, kind).map((draft) => draft.id))) {
      const versions = versionsOf(kind, id);
      // Padded, so that the files sort in the order in which they must be sent.
      const suffixOf = (at: number): string =>
        versions.length > 1 ? `.v${String(at + 1).padStart(String(versions.length).length, '0')}` : '';
      const files = name(
        folders[kind],
        id,
        versions.map((_, at) => suffixOf(at)),
      );
      for (const [at, { source }] of versions.entries()) {
        const body =
          kind === 'script'
            ? toScriptBody(id, source)
            : toSchemaBody(id, source, await definitionFor(source, define));
        entries.push({
          kind,
          type: kind,
          id,
          version: at + 1,
          file: files[at] ?? '',
          text: toJsonText(body),
        });
      }
    }

  for (const { id, key, policy, json, text: typed } of draftsOf(workspace, 'policy')) {
    if (!policy)
      throw new Failure(
        `Cannot export ${key}: ${json.fault ? describeFault(json.fault) : 'it is not a JSON object'}.`,
        'refused',
      );
    const text = repin(withoutStamps(typed), (use) => {
      const at = versionsOf(use.kind, use.id).findIndex(({ number }) => String(number) === use.version);
      return at === -1 ? undefined : { id: use.id, version: String(at + 1) };
    });
    const type = `${policy.kind}-policy` as const;
    entries.push({ kind: 'policy', type, id, file: name(folders[type], id)[0] ?? '', text });
  }
  return entries;
}

/** MAPS keeps no history, so it gets the latest version of each schema. */
export async function mapsEntries(workspace: Workspace, define: Define, shape: MapsShape): Promise<Entry[]> {
  const entries: Entry[] = [];
  const name = createNamer();
  for (const { id, source, versions } of draftsOf(workspace, 'schema')) {
    const version = versions.at(-1)?.number ?? 1;
    const definition = await definitionFor(source, define);
    const fault = shape === 'A' && definition.messageType && oldReleaseFault(definition);
    if (fault) throw new Failure(`Cannot export the schema ${quote(id)}. ${fault}`, 'refused');
    const text = toMapsConfig({ id, source }, definition, { shape, version });
    entries.push({ kind: 'schema', type: 'schema', id, version, file: name('', id)[0] ?? '', text });
  }
  return entries;
}

/** With `installed`, each file has its path in a HiveMQ installation, and otherwise that in the workspace. */
export function tracingEntries(workspace: Workspace, installed: boolean): Entry[] {
  const taken = new Map<string, string>();
  return draftsOf(workspace, 'tracing').map(({ id, key, text, xml: { role, fault } }) => {
    const refuse = (why: string): never => {
      throw new Failure(`Cannot export ${key}: ${why}.`, 'refused');
    };
    const file = !installed
      ? key
      : role
        ? tracingFiles[role].installedAt
        : refuse(fault ? describeFault(fault) : 'it is not a file of HiveMQ');
    if (taken.has(file)) refuse(`${taken.get(file)} is to be ${file} too`);
    taken.set(file, key);
    return { kind: 'tracing', type: 'tracing', id, file, text };
  });
}
