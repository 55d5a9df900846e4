import { inferFromFiles } from '../../electron/capture/read-samples';
import { toJsonText } from '../../shared/json/value';
import type { InferOptions } from '../../shared/capture/samples';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';

export async function inferSchema(paths: string[], options: InferOptions & CommonOptions): Promise<void> {
  const { schema, notes } = await inferFromFiles(paths, options);
  if (options.json) printJson(schema);
  else for (const line of toJsonText(schema).trimEnd().split('\n')) print(line);
  for (const note of notes) printAside(`note: ${note}`);
}
