import { lstatSync, readdirSync, type Dirent, type Stats } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../../shared/failure';
import type { Problem } from '../../shared/problem';
import type { Files } from '../../shared/schema/source';
import { draftFolders, draftOfFile, isBinaryFile, manifestFile } from '../../shared/workspace/files';
import { codeOf, fileFailure } from '../files/failure';
import { readBytes, readText } from '../files/read';
import { isTemporary } from '../files/write';
import { readManifest } from './manifest';

export interface Scan {
  files: Files;
  unreadable: Problem[];
  /** What writes that were cut short left behind. */
  leftovers: string[];
}

const readDraftFile = (folder: string, path: string): string =>
  isBinaryFile(path)
    ? readBytes(join(folder, path), path).toString('base64')
    : readText(join(folder, path), path);

const everywhere = Object.values(draftFolders);

/** Pauses after each file, so that one walk serves both ways to scan. */
function* scanning(folder: string, places: readonly string[] = everywhere): Generator<void, Scan> {
  const leftovers: string[] = [];
  const files: Record<string, string> = { [manifestFile]: readManifest(folder) };
  const unreadable: Problem[] = [];
  const skip = (file: string, message: string, severity: Problem['severity'] = 'error'): void =>
    void unreadable.push({ severity, code: 'unreadable-file', file, path: '', message });

  function* visit(entry: Dirent | Stats, path: string): Generator<void> {
    // Someone else's workspace must not be able to read, or later overwrite, files outside itself.
    if (entry.isSymbolicLink())
      skip(path, `${path} is a link, and links are not followed. Put a copy in its place.`);
    else if (entry.isDirectory()) yield* walk(path);
    else if (entry.isFile() && draftOfFile(path)) {
      try {
        files[path] = readDraftFile(folder, path);
      } catch (error) {
        // A picture or an archive beside a schema is no reason to stop a publish.
        skip(
          path,
          messageOf(error),
          /\.(json|js|proto|desc|avsc|xsd|xml)$/i.test(path) ? 'error' : 'warning',
        );
      }
      yield;
    }
  }

  function* walk(path: string): Generator<void> {
    try {
      for (const entry of readdirSync(join(folder, path), { withFileTypes: true })) {
        if (!entry.name.startsWith('.')) yield* visit(entry, `${path}/${entry.name}`);
        else if (isTemporary(entry.name)) leftovers.push(`${path}/${entry.name}`);
      }
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') skip(path, fileFailure('read', path, error).message);
    }
  }

  const entryAt = (path: string): Stats | undefined =>
    lstatSync(join(folder, path), { throwIfNoEntry: false });
  for (const place of places) {
    const [top = ''] = place.split('/');
    const entry =
      everywhere.includes(top) && (place === top || entryAt(top)?.isDirectory()) && entryAt(place);
    if (entry) yield* visit(entry, place);
  }
  return { files, unreadable, leftovers };
}

/** Reads all of a workspace and changes nothing. One broken file does not stop the rest. */
export function scanWorkspace(folder: string): Scan {
  for (const steps = scanning(folder); ;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const filesPerTurn = 100;

/**
 * The same, but the host goes on serving meanwhile, so a window can load while a large workspace is read. `places`
 * narrows it to some folders of drafts, or entries directly in them.
 */
export async function scanInTurns(folder: string, places?: readonly string[]): Promise<Scan> {
  for (let count = 1, steps = scanning(folder, places); ; count++) {
    const step = steps.next();
    if (step.done) return step.value;
    if (count % filesPerTurn === 0) await nextTurn();
  }
}
