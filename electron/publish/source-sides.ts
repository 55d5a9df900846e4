import { dialectOf } from '../../shared/dialects';
import { asObject, sameJson, toJsonText, type JsonObject } from '../../shared/json/value';
import type { SyncStatus } from '../../shared/publish/compare';
import type { Bodies, SideTexts } from '../../shared/publish/policy-sides';
import type { PulledFile } from '../../shared/publish/pull-preview';
import { textOfSide, type FileSides } from '../../shared/publish/sides';
import { syntaxOfFile } from '../../shared/schema/formats';
import {
  formatOf,
  mainFileOf,
  mainTextOf,
  metaFile,
  type Files,
  type Source,
} from '../../shared/schema/source';
import type { SourceDraft } from '../../shared/workspace/draft';
import { isBinaryFile } from '../../shared/workspace/files';
import type { Workspace } from '../../shared/workspace/workspace';
import type { Runtime } from '../runtime/runtime';

/** A schema's or script's sides, file by file. A compiled descriptor is shown as the .proto that it says. */

interface Readable {
  files: Files;
  main: string;
  /** Whether the files say all that the source does. */
  isExact: boolean;
}

const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();

function syntaxOf(name: string): FileSides['syntax'] {
  const syntax = syntaxOfFile(name);
  if (syntax === 'json' || syntax === 'proto') return syntax;
  return extensionOf(name) === 'js' ? 'javascript' : 'plaintext';
}

/** The settings that a broker stores. Its own count of versions is none of them. */
function storedSettings({ settings }: Source): JsonObject {
  const { versionId, ...maps } = asObject(settings.maps);
  const { maps: _, ...rest } = settings;
  return Object.keys(maps).length > 0 ? { ...rest, maps } : rest;
}

const decompile = (runtime: Runtime, workspace: Workspace, name: string, base64: string): Promise<Readable> =>
  runtime
    .on(workspace)
    .protoTextOf(Buffer.from(base64, 'base64'))
    .catch(() => ({ files: { [name]: base64 }, main: name, isExact: false }));

/** For a preview, in which base64 would tell nothing. */
export async function withProtoText(
  runtime: Runtime,
  { workspace }: SyncStatus,
  file: PulledFile,
): Promise<PulledFile> {
  const { path } = file;
  if (!isBinaryFile(path)) return file;
  async function shown(base64?: string): Promise<string | undefined> {
    if (base64 === undefined) return undefined;
    const { files } = await decompile(runtime, workspace, path, base64);
    return textOfSide(Object.entries(files).map(([name, text]) => ({ name, text })));
  }
  return { path, before: await shown(file.before), after: await shown(file.after) };
}

export async function sourceSides(
  runtime: Runtime,
  { info, workspace }: SyncStatus,
  kind: 'schema' | 'script',
  draft: SourceDraft | undefined,
  bodies: Bodies & { here?: JsonObject },
): Promise<SideTexts> {
  const { sourceOf, pullWarning } = dialectOf(info);
  const [base, sent, there] = [bodies.base, bodies.here, bodies.there].map(
    (body) => body && sourceOf(kind, body),
  );

  async function readable(source: Source | undefined): Promise<Readable | undefined> {
    if (!source) return undefined;
    const main = mainFileOf(source);
    return isBinaryFile(main)
      ? decompile(runtime, workspace, main, mainTextOf(source))
      : { files: source.files, main, isExact: true };
  }

  const [old, own, theirs] = await Promise.all([base, draft?.source, there].map(readable));
  /** A broker does not know what the main file is called here. */
  function named(side: Readable | undefined): Map<string, string> {
    const takesName = (name: string): boolean =>
      name === side?.main &&
      !!own &&
      !(own.main in side.files) &&
      extensionOf(name) === extensionOf(own.main);
    const files = Object.entries(side?.files ?? {});
    return new Map(files.map(([name, text]) => [own && takesName(name) ? own.main : name, text]));
  }
  const [oldFiles, ownFiles, theirFiles] = [named(old), named(own), named(theirs)];
  const names = new Set([...(own ? [own.main] : []), ...theirFiles.keys(), ...oldFiles.keys()]);
  const files = [...names].map((name): FileSides => {
    const texts = { base: oldFiles.get(name), here: ownFiles.get(name), there: theirFiles.get(name) };
    return { name, syntax: syntaxOf(name), ...texts };
  });

  const [oldSettings, ownSettings, theirSettings] = [base, sent, there].map(
    (each) => each && storedSettings(each),
  );
  if (ownSettings && theirSettings && !sameJson(ownSettings, theirSettings)) {
    const texts = { here: toJsonText(ownSettings), there: toJsonText(theirSettings) };
    files.push({ name: metaFile, syntax: 'json', base: oldSettings && toJsonText(oldSettings), ...texts });
  }

  function whyWhole(): string | undefined {
    if (!draft || !own || !there || !theirs) return undefined;
    if (formatOf(draft.source) !== formatOf(there) || !theirFiles.has(own.main))
      return 'The two sides are in different formats.';
    if (isBinaryFile(mainFileOf(draft.source))) return 'The draft is a compiled descriptor.';
    return theirs.isExact ? undefined : "The broker's descriptor says more than .proto text can show.";
  }
  const warning = bodies.there && there && pullWarning?.(bodies.there, there, info);
  return { files, whole: whyWhole(), warnings: warning ? [warning] : [], lacks: [] };
}
