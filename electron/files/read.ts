import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Failure } from '../../shared/failure';
import { decodeText } from './decode';
import { fileFailure } from './failure';

/** The one door through which users' files are read whole. */

export const maxFileBytes = 16 * 2 ** 20;

export const tooLarge = (name: string, limit: number): Failure =>
  new Failure(`Cannot read ${name}: it is larger than the limit of ${limit / 2 ** 20} MB.`);

/** `name` is how messages call the file. */
export function readBytes(path: string, name = path, limit = maxFileBytes): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const { size } = fstatSync(file);
    if (size > limit) throw tooLarge(name, limit);
    // A pipe reports no size, so the limit is also held while reading.
    let bytes = Buffer.allocUnsafe(size + 1);
    for (let length = 0; ;) {
      const read = readSync(file, bytes, length, bytes.length - length, null);
      length += read;
      if (length > limit) throw tooLarge(name, limit);
      if (read === 0 || length === size) return bytes.subarray(0, length);
      if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2 + 4096);
    }
  } catch (error) {
    throw fileFailure('read', name, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export const readText = (path: string, name = path, limit = maxFileBytes): string =>
  decodeText(readBytes(path, name, limit), name);
