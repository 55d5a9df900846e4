import { writeExport } from '../../electron/exchange/write-export';
import type { ExportRequest } from '../../shared/exchange/export-formats';
import { describeExport } from '../../shared/exchange/outcome-words';
import { workspaceWithValues } from '../environment';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { withRuntime } from '../workspace';

export async function exportWorkspace(options: ExportRequest & CommonOptions): Promise<void> {
  const store = workspaceWithValues(options);
  const result = await withRuntime((runtime) => writeExport(store, runtime, options));
  if (options.json) return printJson(result);
  print(describeExport(result));
  for (const note of result.notes) printAside(`note: ${note}`);
}
