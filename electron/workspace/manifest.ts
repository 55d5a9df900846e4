import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import { asObject } from '../../shared/json/value';
import { formatVersion, manifestFile } from '../../shared/workspace/files';
import { readText } from '../files/read';

/** The nearest folder with a sluice.json, from this one upward. */
export function findWorkspace(start: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (existsSync(join(folder, manifestFile))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** `manifest` is what `readManifest` gave. */
export const versionOf = (manifest: string): number =>
  Number(asObject(parseJson(manifest).value).formatVersion);

/** The text of sluice.json, if this Sluice may open the workspace. */
export function readManifest(folder: string): string {
  const path = join(folder, manifestFile);
  if (!existsSync(path)) {
    const cause = existsSync(folder) ? `it has no ${manifestFile}` : 'it does not exist';
    throw new Failure(
      `${folder} is not a workspace: ${cause}. Make one with "sluice init", or File > New workspace.`,
    );
  }
  const text = readText(path);
  const { value, fault } = parseJson(text);
  if (fault) throw new Failure(`Cannot read ${path}: ${describeFault(fault)}.`);
  const version = asObject(value).formatVersion;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new Failure(
      `Cannot read ${path}: "formatVersion" must be a whole number, such as ${formatVersion}.`,
    );
  }
  if (version > formatVersion) {
    throw new Failure(
      `${path} has format version ${version}, but this Sluice reads only up to ${formatVersion}. ` +
        'Update Sluice to open it. Nothing was changed.',
    );
  }
  return text;
}
