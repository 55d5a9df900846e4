import { freeId } from '../policy/id';

const maxLength = 64;
const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/**
 * A file or folder name for an id that is safe on Linux, macOS and Windows. The id itself lives inside the
 * file, so the name may be shortened or numbered. `isTaken` gets names in lower case, since two of those
 * systems take `Temp` and `temp` for one file.
 */
export function fileNameFor(id: string, isTaken: (lowerCaseName: string) => boolean): string {
  const name = id
    .replace(/[^A-Za-z0-9._-]+/g, '-')
    .slice(0, maxLength)
    .replace(/^[.-]+|[.-]+$/g, '')
    .replace(reservedOnWindows, '$1_');
  return freeId(name || 'draft', (candidate) => isTaken(candidate.toLowerCase()));
}
