import { z } from 'zod';
import { exportFormats, type ExportResult } from '../exchange/export-formats';
import type { Reading } from '../exchange/incoming';
import { call } from './call';
import { localPath } from './system';

/** Files and folders on the host's machine, or what was dropped on the window, by relative path. */
const importInput = z.union([
  z.object({ paths: z.array(localPath) }),
  z.object({
    files: z.array(
      z.object({ path: z.string(), bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array) }),
    ),
  }),
]);
export type ImportInput = z.infer<typeof importInput>;

const importOptions = z.object({
  id: z.string().optional(),
  include: z.array(localPath).optional(),
  drop: z.boolean().optional(),
  pathname: z.boolean().optional(),
  multiLevel: z.array(z.string()).optional(),
  variables: z.record(z.string(), z.string()).optional(),
});

export const exchangeCalls = {
  /** Changes nothing: the window plans the import and makes it one edit, which can be undone. */
  read: call(z.object({ input: importInput, options: importOptions })).returns<Reading>(),
  /** The AsyncAPI document that an export to this path would write. */
  previewAsyncApi: call(z.object({ out: z.string() })).returns<{ text: string; notes: string[] }>(),
  export: call(
    z.object({
      format: z.enum(exportFormats),
      out: localPath,
      shape: z.enum(['A', 'B']),
      sources: z.boolean(),
    }),
  ).returns<ExportResult>(),
};
