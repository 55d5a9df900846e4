import { sparkplugDrafts } from '../../shared/sparkplug/drafts';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';
import { workspaceOf } from '../workspace';

export async function draftSparkplug(options: CommonOptions): Promise<void> {
  const store = workspaceOf(options);
  const { changes, written } = sparkplugDrafts(store.current());
  await store.apply(changes);
  if (options.json) printJson({ written });
  else
    print(
      ...written.map(({ kind, id }) => `Added the ${kind} ${id}.`),
      'The policies log and drop what is no Sparkplug payload, and leave STATE topics alone. Try them with "sluice test".',
    );
}
