import { readdirSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../shared/failure';
import type { Problem } from '../../shared/problem';
import {
  draftFolders,
  draftOfFile,
  isBinaryFile,
  manifestFile,
  type Files,
} from '../../shared/workspace/files';
import { codeOf, fileFailure } from '../files/failure';
import { readBytes, readText } from '../files/read';
import { readManifest } from './manifest';

export interface Scan {
  files: Files;
  unreadable: Problem[];
}

const readDraftFile = (folder: string, path: string): string =>
  isBinaryFile(path)
    ? readBytes(join(folder, path), path).toString('base64')
    : readText(join(folder, path), path);

/** Reads all of a workspace and changes nothing. One broken file does not stop the rest. */
export function scanWorkspace(folder: string): Scan {
  const files: Record<string, string> = { [manifestFile]: readManifest(folder) };
  const unreadable: Problem[] = [];
  const skip = (file: string, message: string, severity: Problem['severity'] = 'error'): void =>
    void unreadable.push({ severity, code: 'unreadable-file', file, path: '', message });

  function visit(entry: Dirent, path: string): void {
    if (entry.name.startsWith('.')) return;
    // Someone else's workspace must not be able to read, or later overwrite, files outside itself.
    if (entry.isSymbolicLink())
      skip(path, `${path} is a link, and links are not followed. Put a copy in its place.`);
    else if (entry.isDirectory()) walk(path);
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
    }
  }

  function walk(path: string): void {
    try {
      for (const entry of readdirSync(join(folder, path), { withFileTypes: true }))
        visit(entry, `${path}/${entry.name}`);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') skip(path, fileFailure('read', path, error).message);
    }
  }

  const known = Object.values(draftFolders);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (known.includes(entry.name)) visit(entry, entry.name);
  return { files, unreadable };
}
