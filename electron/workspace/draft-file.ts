import { lstatSync, rmSync } from 'node:fs';
import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Failure } from '../../shared/failure';
import { isBinaryFile, isWorkspaceFile, type FileChange } from '../../shared/workspace/files';
import { decodeKeepingLineEnds, withPlainLineEnds } from '../files/decode';
import { fileFailure } from '../files/failure';
import { maxFileBytes, readBytes } from '../files/read';
import { replaceIfUnchanged } from '../files/write';
import { isXmlFile, xmlBytes } from '../files/xml-bytes';

/** One file of a workspace, as it is on disk just before it is written. */
export interface OnDisk {
  text: string | null;
  bytes?: Buffer;
  crlf: boolean;
}

/** `a/b/c` gives `a`, `a/b`, `a/b/c`. */
const stepsTo = (path: string): string[] =>
  path.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));

export function readOnDisk(folder: string, path: string): OnDisk {
  if (!isWorkspaceFile(path)) throw new Failure(`Cannot write ${path}: it is not a file of a workspace.`);
  try {
    for (const step of stepsTo(path)) {
      const entry = lstatSync(join(folder, step), { throwIfNoEntry: false });
      if (!entry) return { text: null, crlf: false };
      if (entry.isSymbolicLink())
        throw new Failure(`Cannot write ${path}: ${step} is a link, and links are not followed.`);
    }
  } catch (error) {
    throw fileFailure('write', path, error);
  }
  const bytes = readBytes(join(folder, path), path);
  if (isBinaryFile(path)) return { text: bytes.toString('base64'), bytes, crlf: false };
  const text = decodeKeepingLineEnds(bytes, path);
  return { text: withPlainLineEnds(text), bytes, crlf: text.includes('\r\n') };
}

/**
 * Text other than XML is written as UTF-8. A file keeps its CRLF line ends, so that one edit stays a small diff.
 * Returns false, and writes nothing, if the file was changed since it was read.
 */
export async function writeDraftFile(
  folder: string,
  { path, text }: FileChange,
  { crlf, bytes: old }: OnDisk,
): Promise<boolean> {
  if (text === null) return removeDraftFile(folder, path).then(() => true);
  const bytes = isBinaryFile(path)
    ? Buffer.from(text, 'base64')
    : isXmlFile(path)
      ? xmlBytes(text, old)
      : Buffer.from(crlf ? text.replace(/\r?\n/g, '\r\n') : text);
  if (bytes.length > maxFileBytes) {
    throw new Failure(`Cannot write ${path}: it is larger than the limit of ${maxFileBytes / 2 ** 20} MB.`);
  }
  return replaceIfUnchanged(join(folder, path), old, bytes, path);
}

/** Also removes the folders that this leaves empty. */
export async function removeDraftFile(folder: string, path: string): Promise<void> {
  try {
    // At once, so that no outside change slips in after the caller has read the file.
    rmSync(join(folder, path), { force: true });
  } catch (error) {
    throw fileFailure('delete', path, error);
  }
  // rmdir refuses a folder that still holds something, which is the test.
  for (const step of stepsTo(path).slice(1, -1).reverse())
    await rmdir(join(folder, step)).catch(() => undefined);
}
