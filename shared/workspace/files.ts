import { latestVersion } from '../migration';
import type { Files } from '../schema/source';
import { workspaceMigrations } from './migrations';

/** A workspace is a folder of files. Everything else is derived from them, and every edit is a change to them. */

export const formatVersion = latestVersion(workspaceMigrations);
export const manifestFile = 'sluice.json';
/** Describes the simulated devices. It is no draft: it is read when they start. */
export const devicesFile = 'devices.json';

export interface FileChange {
  path: string;
  /** Null deletes the file. */
  text: string | null;
}

export type DraftKind = 'policy' | 'schema' | 'script' | 'test' | 'tracing' | 'environment';

export const draftFolders: Record<DraftKind, string> = {
  policy: 'policies',
  schema: 'schemas',
  script: 'scripts',
  test: 'tests',
  tracing: 'tracing',
  environment: 'environments',
};

/** The kinds that are one file. The others are a folder. */
export const draftExtensions: Partial<Record<DraftKind, string>> = {
  policy: '.json',
  test: '.json',
  tracing: '.xml',
  environment: '.json',
};

const kindByFolder = new Map(
  Object.entries(draftFolders).map(([kind, folder]) => [folder, kind as DraftKind]),
);

/** Protobuf descriptor sets are the one kind of file that is not text. */
export const isBinaryFile = (path: string): boolean => /\.desc$/i.test(path);

/**
 * The draft that a file belongs to, if any. A draft's key is its file or, for schemas and scripts, its
 * folder. Hidden files belong to none, and neither does a path that could leave the workspace.
 */
export function draftOfFile(path: string): { kind: DraftKind; key: string } | undefined {
  const first = path.indexOf('/');
  const kind = kindByFolder.get(path.slice(0, Math.max(first, 0)));
  if (!kind || /\/(\.|\/|$)|[\\\0]/.test(path)) return undefined;
  const extension = draftExtensions[kind];
  if (extension)
    return path.slice(-extension.length).toLowerCase() === extension ? { kind, key: path } : undefined;
  const second = path.indexOf('/', first + 1);
  return second === -1 ? undefined : { kind, key: path.slice(0, second) };
}

export const isWorkspaceFile = (path: string): boolean => path === manifestFile || !!draftOfFile(path);

export const asChanges = (files: Files, folder = ''): FileChange[] =>
  Object.entries(files).map(([name, text]) => ({ path: folder ? `${folder}/${name}` : name, text }));
