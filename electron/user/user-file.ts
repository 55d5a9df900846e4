import { existsSync, unwatchFile, watchFile } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import { asObject, isObject, toJsonText, type JsonObject } from '../../shared/json/value';
import { latestVersion, migrate, type Migrations } from '../../shared/migration';
import { withFileLock } from '../files/lock';
import { readText } from '../files/read';
import { writeWhole } from '../files/write';
import { userFolder } from './user-folder';

export interface UserFile<Content> {
  /** Throws a Failure if the file is damaged or from a newer Sluice. Such a file is never overwritten. */
  read(): Content;
  /** The app and commands may do so at once: each change sees those before it. */
  update(change: (content: Content) => Content): Promise<void>;
  /** Calls back soon after any process has changed it. Returns the function that stops that. */
  watch(listener: () => void): () => void;
}

const writesByPath = new Map<string, Promise<unknown>>();

/** A JSON file in the user's folder. `shape` must give a default for each field, for when there is no file. */
export function userFile<Content extends object>(
  name: string,
  shape: z.ZodType<Content>,
  migrations: Migrations<JsonObject> = [],
): UserFile<Content> {
  const formatVersion = latestVersion(migrations);
  const path = (): string => join(userFolder(), name);

  function read(): Content {
    if (!existsSync(path())) return shape.parse({});
    const { value, fault } = parseJson(readText(path()));
    if (fault) throw new Failure(`Cannot read ${path()}: ${describeFault(fault)}. Fix or delete it.`);
    const version = Math.max(1, Number(asObject(value).formatVersion) || 1);
    if (version > formatVersion) {
      throw new Failure(`${path()} was written by a newer Sluice. Update Sluice to use it.`);
    }
    const { data, error } = shape.safeParse(isObject(value) ? migrate(value, version, migrations) : value);
    if (!error) return data;
    const [issue] = error.issues;
    throw new Failure(
      `Cannot read ${path()}: at /${issue?.path.join('/')}: ${issue?.message}. Fix or delete it.`,
    );
  }

  return {
    read,
    update(change) {
      const write = (): Promise<void> =>
        withFileLock(path(), () =>
          writeWhole(path(), toJsonText({ formatVersion, ...change(read()) }), { mode: 0o600 }),
        );
      const done = (writesByPath.get(path()) ?? Promise.resolve()).then(write, write);
      writesByPath.set(path(), done);
      return done;
    },
    watch(listener) {
      // Polling also sees a file whose folder is yet to be made, or is on a network drive.
      const watched = path();
      watchFile(watched, { interval: 500, persistent: false }, listener);
      return () => unwatchFile(watched, listener);
    },
  };
}
