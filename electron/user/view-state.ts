import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { JsonObject } from '../../shared/json/value';
import { userFile, type UserFile } from './user-file';

/** What the window remembers of a workspace, such as open tabs and typed messages. It is the user's, not the workspace's. */

const shape = z.object({
  folder: z.string().default(''),
  values: z.record(z.string(), z.json()).default({}),
});

const fileFor = (folder: string): UserFile<z.infer<typeof shape>> =>
  userFile(`views/${createHash('sha256').update(folder).digest('hex').slice(0, 16)}.json`, shape);

/** A workspace opens without it, if it cannot be read. */
export function readViewState(folder: string): JsonObject {
  try {
    return fileFor(folder).read().values;
  } catch {
    return {};
  }
}

export const writeViewState = (folder: string, changed: z.infer<typeof shape>['values']): Promise<void> =>
  fileFor(folder).update(({ values }) => ({ folder, values: { ...values, ...changed } }));
