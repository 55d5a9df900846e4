import { createWorkspace } from '../../electron/workspace/create';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';

export async function init(dir: string, options: CommonOptions & { example?: boolean }): Promise<void> {
  const folder = await createWorkspace(dir, { example: options.example ?? false });
  if (options.json) printJson({ workspace: folder });
  else
    print(
      `Made a workspace in ${folder}.`,
      'Open it with "sluice open", or bring files in with "sluice import".',
    );
}
